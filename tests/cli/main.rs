//! The real binary, run as a user runs it. Expected hours come from the exchange's documents.
#![cfg(feature = "cli")]

mod annotate_bars;
mod annotate_files;
mod annotate_rows;
mod annotate_times;
mod check;
mod day;
mod diff;
mod escapes;
mod extract;
mod options;
mod phase;
mod pipes;
mod run;
mod times;
