//! Moving through time, by spans, by bars and by whole columns.

mod bars;
mod columns;
mod cursor;
mod horizon;
mod landmarks;
mod model;
mod properties;
