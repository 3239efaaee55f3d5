//! The subcommands. Each has a file or a folder here, a variant in `args` and an arm in [`run`].

mod annotate;
mod args;
mod check;
mod day;
mod days;
mod diff;
mod extract;
mod import;
mod list;
mod phase;
mod review;

pub use self::args::Cli;
use self::args::Command;
use crate::output::{
    answer,
    outcome::{Failure, Status},
};

pub fn run(Cli { options: before, command }: Cli) -> Result<Status, Failure> {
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
        Command::List { request, options } => {
            let (schedules, format) = before.then(options);
            list::print(&*schedules.load()?, &request, format)
        }
        Command::Review { file, options } => {
            let (schedules, format) = before.then(options);
            review::print(&*schedules.load()?, &file, format)
        }
        Command::Diff { earlier, later, options } => {
            let (schedules, format) = before.then(options);
            diff::print(&schedules, [&earlier, &later], format)
        }
        Command::Import { .. } if before.json => {
            Err(Failure::new("import writes TOML and has no --json; leave it out"))
        }
        Command::Import { request, schedules } => {
            let schedules = before.schedules.then(schedules);
            if schedules.edition.is_some() {
                return Err(Failure::new(
                    "import is for the market as it operates, not an edition; leave out --edition",
                ));
            }
            import::run(&*schedules.load()?, &request)
        }
        Command::Annotate { .. } if before.json => {
            Err(Failure::new("annotate writes CSV and has no --json; leave it out"))
        }
        Command::Annotate { request, schedules } => {
            annotate::run(&*before.schedules.then(schedules).load()?, &request)
        }
    }
}
