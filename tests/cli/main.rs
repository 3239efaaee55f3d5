//! The real binary, run as a user runs it. Expected hours come from the exchange's documents.
#![cfg(feature = "cli")]

mod annotate_bars;
mod annotate_cases;
mod annotate_files;
mod annotate_markets;
mod annotate_rows;
mod annotate_times;
mod cases;
mod check;
mod day;
mod days;
mod diff;
mod escapes;
mod examples;
mod extract;
mod import;
mod list;
mod lives;
mod markets;
mod options;
mod phase;
mod pipes;
mod review;
mod review_lives;
mod run;
mod times;
