//! `day`: every mode of one instrument on one date.

mod chart;
mod json;
mod text;

use std::collections::BTreeSet;

use moex_schedule::{CutOff, Day, Instrument, LastTrade, Mode, NotCovered, Offer, Phase, Schedule};
use time::Date;

use crate::{
    input::{gap::Gap, names::Symbol, stamp},
    output::{
        admission::Assumed,
        answer::Answer,
        moscow,
        outcome::Failure,
        terms::{Extracts, Sitting, Stretch, sittings},
    },
};

struct Overview<'a> {
    instrument: Instrument,
    date: Date,
    /// Every mode of the instrument's market that is covered, listed or not.
    rows: Vec<ModeDay<'a>>,
    not_covered: Vec<(Mode, NotCovered)>,
    last_trade: Option<LastTrade>,
    admission: Option<Assumed>,
}

struct ModeDay<'a> {
    mode: Mode,
    day: Day<'a>,
    sessions: Vec<Stretch<Sitting>>,
    extracts: Extracts,
}

pub fn answer<'a>(
    schedule: &'a Schedule,
    symbol: &str,
    date: Option<&str>,
) -> Result<impl Answer + use<'a>, Failure> {
    let instrument = Symbol::read(schedule, symbol, None)?.instrument;
    let date = date.map_or(Ok(moscow::now().date()), stamp::date)?;
    let modes = schedule.market_of(instrument).map_or(Mode::ALL, |market| market.modes());
    let (mut days, mut not_covered) = (Vec::new(), Vec::new());
    for &mode in modes {
        match schedule.day(instrument, mode, date) {
            Ok(day) => days.push((mode, day)),
            // Without the order book, the page would pass for a day with no trading.
            Err(error) if mode == Mode::Main => return Err(Gap(instrument, error).into()),
            Err(error) => not_covered.push((mode, error)),
        }
    }
    let admission = days.iter().find_map(|(_, day)| Assumed::on(instrument, day));
    let mut early_ends = BTreeSet::new();
    for (_, day) in &days {
        early_ends.extend(day.offer(CutOff::EarlyEnd).choices().map(|(time, _)| time));
    }
    let row = |(mode, day)| ModeDay {
        mode,
        day,
        sessions: sittings(&day),
        extracts: Extracts::of(&day, early_ends.iter().copied()),
    };
    Ok(Overview {
        instrument,
        date,
        rows: days.into_iter().map(row).collect(),
        not_covered,
        last_trade: schedule.timeline(instrument, Mode::Main).last_trade(moscow::midnight(date)),
        admission,
    })
}

impl ModeDay<'_> {
    /// The phase, if there is only one all day.
    fn all_day(&self) -> Option<Phase> {
        let mut spans = self.day.spans();
        spans.next().filter(|_| spans.next().is_none()).map(|span| span.phase())
    }

    fn is_listed(&self) -> bool {
        self.all_day() != Some(Phase::NotListed)
    }

    /// A row keeps its offers on a day when it is shut, but there is then nothing to cut off.
    fn cut_offs(&self) -> impl Iterator<Item = (CutOff, Offer)> {
        let is_open = self.all_day().is_none_or(Phase::accepts_orders);
        let offers = CutOff::ALL.iter().map(|&kind| (kind, self.day.offer(kind)));
        offers.filter(move |(_, offer)| is_open && !offer.is_empty())
    }
}
