//! `import`: one of the exchange's lists as an overlay. `docs/import.md` is its manual.
//!
//! What the overlay declares is decided against the bundled data alone, so that it loads with or
//! without the imports before it. Those count only towards what we already hold of a symbol.

mod calendar;
mod complete;
mod draft;
mod futures;
mod held;
mod iss;
mod shares;

use std::{
    io::{self, Write},
    path::PathBuf,
};

use clap::Args;
use moex_schedule::{Market, Schedule};
use time::Date;

use self::{draft::Draft, iss::Kind};
use crate::{
    input::{
        file::{STDIN, failure_in},
        stamp,
    },
    output::{
        moscow,
        outcome::{Failure, Status, tell},
    },
};

#[derive(Debug, Args)]
pub struct Request {
    /// The JSON or CSV that ISS served, or - for standard input
    file: PathBuf,
    /// The day on which the list was downloaded [default: today]
    #[arg(long, value_parser = list_date)]
    date: Option<Date>,
    /// russian-shares or futures: the market of a calendar that does not say
    #[arg(long, value_name = "M", value_parser = market)]
    market: Option<Market>,
    /// The file lists all that trades in its market; the rest is not listed
    #[arg(long)]
    complete: bool,
}

/// The request as each kind of file needs it.
struct Import<'a> {
    /// The schedule that the overlay will lie on.
    beneath: &'a Schedule,
    date: Date,
    market: Option<Market>,
    is_complete: bool,
}

fn list_date(text: &str) -> Result<Date, String> {
    let date = stamp::date(text);
    let date = date.map_err(|error| format!("{}; write YYYY-MM-DD", error.flaw.summary()))?;
    iss::within_years(date)
}

fn market(text: &str) -> Result<Market, &'static str> {
    let market = text
        .parse()
        .ok()
        .filter(|market| matches!(market, Market::RussianShares | Market::Futures));
    market.ok_or("write russian-shares for the stock market, or futures; no other is imported")
}

pub fn run(beneath: &Schedule, request: &Request) -> Result<Status, Failure> {
    let (text, notes) =
        overlay(beneath, request).map_err(|failure| failure_in(&request.file, failure))?;
    let mut out = io::stdout().lock();
    let written = out.write_all(text.as_bytes()).and_then(|()| out.flush());
    written.or_else(Failure::unless_closed_pipe)?;
    notes.iter().for_each(|note| tell("note", note));
    Ok(Status::Answered)
}

/// The text, and the notes that stand at its top.
fn overlay(beneath: &Schedule, request: &Request) -> Result<(String, Vec<String>), Failure> {
    let response = iss::read(&request.file)?;
    let import = Import {
        beneath,
        date: request.date.unwrap_or_else(|| moscow::now().date()),
        market: request.market,
        is_complete: request.complete,
    };
    let (title, own_market) = match response.kind {
        Kind::Futures => ("list of futures", Some(Market::Futures)),
        Kind::Rates => ("list of securities", Some(Market::RussianShares)),
        Kind::Calendar => ("calendar", None),
    };
    match (own_market, import.market) {
        (None, _) if import.is_complete => {
            return Err(Failure::new(
                "--complete is for lists of securities; a calendar speaks only of the dates that it gives",
            ));
        }
        (Some(own), Some(given)) if own != given => {
            return Err(Failure::new(format!(
                "this is a {title}, and has nothing for {given}; leave out --market"
            )));
        }
        _ => {}
    }
    let lost_pages = response.lost_pages()?;
    if let Some(lost) = lost_pages.as_ref().filter(|_| import.is_complete) {
        return Err(Failure::new(format!(
            "--complete is refused because {lost}; download the whole list in one response"
        )));
    }

    let mut draft = Draft::default();
    match response.kind {
        Kind::Futures => futures::write(&response.blocks, &import, &mut draft)?,
        Kind::Rates => shares::write(&response.blocks, &import, &mut draft)?,
        Kind::Calendar => calendar::write(&response.blocks, &import, &mut draft)?,
    }
    draft.notes.extend(lost_pages.map(|lost| format!("the file is only a part, because {lost}")));
    if let Some(market) = own_market {
        draft.notes.extend(held::doubt_of_date(&import, market));
    }
    let name = request.file.file_name().filter(|name| *name != STDIN);
    let name = name.map(|name| format!(" ({})", name.to_string_lossy())).unwrap_or_default();
    let text = draft.text(&format!("the exchange's {title} of {}{name}", import.date));
    try_out(beneath, &text)?;
    Ok((text, draft.notes))
}

/// Whatever we write must load, or a gateway would find the fault when it reloads.
fn try_out(beneath: &Schedule, text: &str) -> Result<(), Failure> {
    let refusal = |problem: &str| {
        Failure::new(format!("the overlay that it gives would not load cleanly: {problem}"))
    };
    let loaded = beneath.with_overlay("import", text).map_err(|error| refusal(error.problem()))?;
    let warning = loaded.warnings().get(beneath.warnings().len());
    warning.map_or(Ok(()), |warning| Err(refusal(warning.problem())))
}
