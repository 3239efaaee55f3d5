//! `days`: a trading calendar, as CSV.

use std::{collections::BTreeSet, fmt};

use clap::Args;
use moex_schedule::{Day, Evidence, Fact, Instrument, Mode, Phase, Schedule};
use serde_json::{Value, json};
use time::{Date, OffsetDateTime};

use crate::{
    input::{
        gap::Gap,
        names::{Symbol, Venue},
        stamp,
    },
    output::{
        admission::Assumed,
        answer::Answer,
        life,
        moscow::{self, rfc3339},
        outcome::{Failure, tell},
    },
};

#[derive(Debug, Args)]
pub struct Request {
    /// A short name, SECID, ticker or contract, as any broker writes it
    symbol: String,
    /// The first Moscow date
    from: String,
    /// The last one, which is included
    to: String,
    /// A mode, or a board id that gives one [default: the symbol's board, or main]
    #[arg(long)]
    mode: Option<Venue>,
}

struct Calendar<'a> {
    instrument: Instrument,
    mode: Mode,
    days: Vec<TradingDay>,
    /// Why the symbol is not listed or is suspended on some of the dates.
    stops: Vec<Fact<'a>>,
    admission: Option<Assumed>,
}

struct TradingDay {
    date: Date,
    open: OffsetDateTime,
    close: OffsetDateTime,
    open_seconds: i64,
    evidence: Evidence,
}

/// One day that is not covered fails the whole range: a calendar with a gap would look complete.
pub fn answer<'a>(
    schedule: &'a Schedule,
    request: &Request,
) -> Result<impl Answer + use<'a>, Failure> {
    let symbol = Symbol::read(schedule, &request.symbol, request.mode)?;
    let (instrument, mode) = (symbol.instrument, symbol.mode(schedule, request.mode)?);
    let mode = mode.unwrap_or(Mode::Main);
    let (from, to) = (stamp::date(&request.from)?, stamp::date(&request.to)?);
    if to < from {
        return Err(Failure::new(format!("{from} is after {to}; give the earlier date first")));
    }
    let (mut days, mut admission, mut is_listed) = (Vec::new(), None, false);
    let (mut stops, mut told) = (Vec::new(), BTreeSet::new());
    for date in moscow::dates(from, to) {
        let day = schedule.day(instrument, mode, date).map_err(|error| Gap(instrument, error))?;
        days.extend(TradingDay::of(&day));
        admission = Assumed::joined(admission, Assumed::on(instrument, &day));
        is_listed |= day.spans().any(|span| span.phase() != Phase::NotListed);
        if life::is_stopped(&day) {
            stops.extend(day.explanation().facts().filter(|fact| told.insert(fact.to_string())));
        }
    }
    stops.iter().for_each(|fact| tell("symbol", life::phrase(*fact)));
    admission.iter().for_each(|assumed| tell("admission", assumed));
    if !is_listed {
        tell("note", format!("{instrument} is not listed in {mode} on these dates"));
    }
    Ok(Calendar { instrument, mode, days, stops, admission })
}

impl TradingDay {
    fn of(day: &Day<'_>) -> Option<Self> {
        let trading = day.spans().filter(|span| span.phase() == Phase::Trading);
        Some(Self {
            date: day.date(),
            open: trading.clone().next()?.start(),
            close: trading.clone().last()?.end(),
            open_seconds: trading.map(|span| (span.end() - span.start()).whole_seconds()).sum(),
            evidence: day.explanation().evidence(),
        })
    }
}

impl fmt::Display for Calendar<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "date,open,close,open_seconds,evidence")?;
        self.days.iter().try_for_each(|TradingDay { date, open, close, open_seconds, evidence }| {
            writeln!(f, "{date},{},{},{open_seconds},{evidence}", rfc3339(*open), rfc3339(*close))
        })
    }
}

impl Answer for Calendar<'_> {
    fn json(&self) -> Value {
        let day = |day: &TradingDay| {
            json!({
                "date": day.date.to_string(),
                "open": rfc3339(day.open),
                "close": rfc3339(day.close),
                "open_seconds": day.open_seconds,
                "evidence": day.evidence,
            })
        };
        json!({
            "symbol": self.instrument.as_str(),
            "mode": self.mode,
            "days": self.days.iter().map(day).collect::<Value>(),
            "facts": self.stops.iter().copied().map(life::fact_json).collect::<Value>(),
            "admission": self.admission.as_ref().map(Assumed::to_string),
        })
    }
}
