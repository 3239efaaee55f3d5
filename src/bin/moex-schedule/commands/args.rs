//! The subcommands and their help.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};

use super::{annotate, check::Terms, days, extract::Member, import, list};
use crate::{
    input::{question::Subject, schedules::Schedules},
    output::{answer::Format, escape::escaped},
};

/// Moscow Exchange trading hours, auctions, holidays and cut-offs
#[derive(Debug, Parser)]
#[command(
    name = "moex-schedule",
    version,
    after_help = "\
Examples:
  moex-schedule phase CNYRUB_TOM main
  moex-schedule check SBER/main+evening main
  moex-schedule day SiZ6 2026-01-15
  moex-schedule annotate trades.csv > annotated.csv

A time with no offset is Moscow time. The exit status is 0 for an answer, 1 when
`check` rejects or `review` warns, and 2 for bad input or an instant that is not
covered. A bare ticker has the sessions that it had on the date. To state those
that you trade, write SBER/main+evening or SiH7/main."
)]
pub struct Cli {
    #[command(flatten)]
    pub options: Options,
    #[command(subcommand)]
    pub command: Command,
}

impl Cli {
    /// Clap repeats a bad argument as it stands, so its complaint is made from escaped ones.
    pub fn from_arguments() -> Self {
        Self::try_parse().unwrap_or_else(|error| {
            let arguments =
                std::env::args_os().map(|argument| escaped(&argument.to_string_lossy()));
            Self::try_parse_from(arguments).err().unwrap_or(error).exit()
        })
    }
}

// These are repeated in each subcommand, and not `global`: clap would let an `--overlay` after the
// subcommand silently replace one before it.
#[derive(Debug, Args)]
pub struct Options {
    #[command(flatten)]
    pub schedules: Schedules,
    /// Answer in JSON
    #[arg(long)]
    pub json: bool,
}

impl Options {
    /// Joins the options before the subcommand with those after it.
    pub fn then(self, later: Self) -> (Schedules, Format) {
        let format = if self.json || later.json { Format::Json } else { Format::Text };
        (self.schedules.then(later.schedules), format)
    }
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// The phase at a time, what comes next, the dates of a trade and the last trade
    #[command(after_help = "\
Examples:
  moex-schedule phase CNYRUB_TOM main
  moex-schedule phase CNYRUB_TOM main '2026-01-15 09:55'
  moex-schedule phase OGKB/main+evening main '2026-01-15 20:00'
  moex-schedule phase SPBFUT.SiZ6 '2026-01-15 14:02'
  moex-schedule phase USD000UTSTOM CETS 2021-06-08T12:00:00Z --json")]
    Phase {
        #[command(flatten)]
        row: Subject,
        /// RFC 3339, '15.01.2026 9:55' or a Unix time [default: now]
        time: Option<String>,
        #[command(flatten)]
        options: Options,
    },

    /// Whether an order may be sent: exit status 0 if so, 1 if not
    #[command(after_help = "\
Examples:
  moex-schedule check CNYRUB_TOM main
  moex-schedule check OGKB/main TQBR '2026-01-15 20:00'
  moex-schedule check AAPL-RM negotiated '2021-06-08 18:45' --code B1
  moex-schedule check CNYRUB_TOD main '2026-01-15 13:00' --early-settlement 12:30
  moex-schedule check CNYRUB_TOD main '2026-01-15 17:42' --price-event 17:40")]
    Check {
        #[command(flatten)]
        row: Subject,
        /// When the order is sent [default: now]
        time: Option<String>,
        #[command(flatten)]
        terms: Terms,
        #[command(flatten)]
        options: Options,
    },

    /// When the extract from the trade register comes
    #[command(override_usage = "moex-schedule extract [OPTIONS] <SYMBOL> [MODE] <TIME>")]
    #[command(after_help = "\
Examples:
  moex-schedule extract CNYRUB_TOD main '2026-01-15 12:00'
  moex-schedule extract CNYRUB_TOM negotiated-one-code '2026-01-16 20:00'
  moex-schedule extract CNY_TODTOM main '2026-01-15 14:00' --early-end 18:00
  moex-schedule extract CNYRUB_TOD main '2026-01-15 13:05' --after-notice

`day` shows all of a day's extracts, and its reports.")]
    Extract {
        #[command(flatten)]
        row: Subject,
        /// When the trade was made, or with --after-notice when the notice came
        time: Option<String>,
        #[command(flatten)]
        member: Member,
        #[command(flatten)]
        options: Options,
    },

    /// Every mode of one day on a time axis, with cut-offs, extracts and sources
    #[command(after_help = "\
Examples:
  moex-schedule day CNYRUB_TOD 2026-01-15
  moex-schedule day SBER/main+evening 15.01.2026
  moex-schedule day CNYRUB_TOM --overlay notice.toml")]
    Day {
        /// A short name, SECID, ticker or contract, as any broker writes it
        symbol: String,
        /// The Moscow date [default: today]
        date: Option<String>,
        #[command(flatten)]
        options: Options,
    },

    /// The trading days of a range of dates, as CSV
    #[command(after_help = "\
Examples:
  moex-schedule days CNYRUB_TOM 2026-01-01 2026-12-31 > calendar.csv
  moex-schedule days SBER/main 2025-01-01 2025-12-31
  moex-schedule days CNYRUB_TOD 2026-01-12 2026-01-16 --mode negotiated-one-code

The columns are date, open, close, open_seconds and evidence. Auctions and
breaks do not count as open.")]
    Days {
        #[command(flatten)]
        request: days::Request,
        #[command(flatten)]
        options: Options,
    },

    /// What a market lists: each row with its phase, or the shares and funds of a date
    #[command(after_help = "\
Examples:
  moex-schedule list fx | grep trading
  moex-schedule list futures '2026-01-15 14:02'
  moex-schedule list russian-shares 2021-06-01 --symbols > universe.txt

Without --symbols a class, such as russian-share, stands for all its tickers.")]
    List {
        #[command(flatten)]
        request: list::Request,
        #[command(flatten)]
        options: Options,
    },

    /// The exchange's list of futures or of shares, or its calendar, as an overlay
    #[command(after_help = "\
Examples:
  moex-schedule import securities.json > futures.toml
  moex-schedule import rates.csv --complete > shares.toml
  moex-schedule import rates.csv --date 2026-12-21 --overlay earlier.toml
  moex-schedule import stock.json --market russian-shares > days.toml

The kind of file is detected. --complete is refused if the file has lost a
page, or would delist more than a tenth of what the schedule holds to be live.
Run `review` on the result before you use it.")]
    Import {
        #[command(flatten)]
        request: import::Request,
        #[command(flatten)]
        schedules: Schedules,
    },

    /// An overlay's warnings and what it changes: exit status 1 if it warns
    #[command(after_help = "\
Examples:
  moex-schedule review notice.toml
  moex-schedule review notice.toml --overlay earlier.toml --json

The file is laid over the schedule that --edition and --overlay give. Long
lists of rows and dates are cut in the text, and whole in the JSON.")]
    Review {
        /// The overlay
        file: PathBuf,
        #[command(flatten)]
        options: Options,
    },

    /// The rows that one edition adds to, drops from or re-times in another
    #[command(after_help = "\
Examples:
  moex-schedule diff fx-2024 fx-2025
  moex-schedule diff fx-2025 fx-2026 --overlay new-edition.toml")]
    Diff {
        /// The earlier edition, bundled or from an overlay
        #[arg(value_name = "EDITION")]
        earlier: String,
        /// The later one
        #[arg(value_name = "EDITION")]
        later: String,
        #[command(flatten)]
        options: Options,
    },

    /// A CSV of trades or bars again, with a new column "phase"
    #[command(after_help = "\
Examples:
  moex-schedule annotate trades.csv > annotated.csv
  moex-schedule annotate candles.csv --symbol CNYRUB_TOM --stamp end
  moex-schedule annotate futures.csv --mode RFUD --add session,trade-date
  moex-schedule annotate OrderLog20210301.txt --date 2021-03-01
  zcat ticks.csv.gz | moex-schedule annotate - --mode negotiated-one-code

The delimiter, the encoding, the length of bars and the columns of ISS, Finam
and QUIK files are detected. A COLUMN is a name in the header, or a number
counted from 1. A row that cannot be answered is kept, says why, and makes the
exit status 2.")]
    Annotate {
        #[command(flatten)]
        request: annotate::Request,
        #[command(flatten)]
        schedules: Schedules,
    },
}
