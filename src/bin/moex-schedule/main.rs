//! The `moex-schedule` command. `docs/cli.md` is its manual.
//!
//! `commands` imports from `input` and `output`, and `input` from `output`.

mod commands;
mod input;
mod output;

use std::process::ExitCode;

use crate::{
    commands::Cli,
    output::outcome::{self, Status},
};

fn main() -> ExitCode {
    let status = commands::run(Cli::from_arguments()).unwrap_or_else(|failure| {
        outcome::tell("error", failure);
        Status::Failed
    });
    ExitCode::from(status as u8)
}
