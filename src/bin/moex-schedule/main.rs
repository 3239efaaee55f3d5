//! The `moex-schedule` command. `docs/cli.md` is its manual.

mod admission;
mod annotate;
mod answer;
mod args;
mod check;
mod day;
mod days;
mod diff;
mod escape;
mod extract;
mod gap;
mod list;
mod moscow;
mod outcome;
mod page;
mod phase;
mod question;
mod review;
mod schedules;
mod stamp;
mod symbol;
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
            let time = time.as_deref();
            if !row.has_time(time) {
                return Err(Failure::new(
                    "the <TIME> of the trade is missing; give it after the mode",
                ));
            }
            answer::print(&extract::answer(row.at(&schedule, time)?, &member)?, format)
        }
        Command::Day { symbol, date, options } => {
            let (schedules, format) = before.then(options);
            answer::print(&day::answer(&*schedules.load()?, &symbol, date.as_deref())?, format)
        }
        Command::Days { request, options } => {
            let (schedules, format) = before.then(options);
            answer::print(&days::answer(&*schedules.load()?, &request)?, format)
        }
        Command::List { market, time, options } => {
            let (schedules, format) = before.then(options);
            answer::print(&list::answer(&*schedules.load()?, market, time.as_deref())?, format)
        }
        Command::Review { file, options } => {
            let (schedules, format) = before.then(options);
            review::print(&*schedules.load()?, &file, format)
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
