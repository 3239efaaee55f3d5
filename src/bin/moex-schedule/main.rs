//! The `moex-schedule` command. `docs/cli.md` is its manual.

mod annotate;
mod answer;
mod args;
mod check;
mod day;
mod diff;
mod escape;
mod extract;
mod moscow;
mod outcome;
mod page;
mod phase;
mod question;
mod schedules;
mod stamp;
mod terms;
mod venue;

use std::process::ExitCode;

use crate::{
    args::{Cli, Command},
    outcome::{Failure, Status},
};

fn main() -> ExitCode {
    let status = run(Cli::from_arguments()).unwrap_or_else(|failure| {
        outcome::tell("error", failure);
        Status::Failed
    });
    ExitCode::from(status as u8)
}

fn run(Cli { options: before, command }: Cli) -> Result<Status, Failure> {
    match command {
        Command::Phase { row, time, options } => {
            let (schedules, format) = before.then(options);
            answer::print(&phase::answer(row.at(&*schedules.load()?, time.as_deref())?)?, format)
        }
        Command::Check { row, time, terms, options } => {
            let (schedules, format) = before.then(options);
            let schedule = schedules.load()?;
            answer::print(&check::answer(row.at(&schedule, time.as_deref())?, &terms)?, format)
        }
        Command::Extract { row, time, member, options } => {
            let (schedules, format) = before.then(options);
            let schedule = schedules.load()?;
            answer::print(&extract::answer(row.at(&schedule, Some(&time))?, &member)?, format)
        }
        Command::Day { symbol, date, options } => {
            let (schedules, format) = before.then(options);
            answer::print(&day::answer(&*schedules.load()?, &symbol, date.as_deref())?, format)
        }
        Command::Diff { earlier, later, options } => {
            let (schedules, format) = before.then(options);
            diff::print(&schedules, [&earlier, &later], format)
        }
        Command::Annotate { .. } if before.json => {
            Err(Failure::new("annotate writes CSV and has no --json; leave it out"))
        }
        Command::Annotate { request, schedules } => {
            annotate::run(&*before.schedules.then(schedules).load()?, &request)
        }
    }
}
