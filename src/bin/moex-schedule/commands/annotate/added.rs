//! The columns that `--add` puts after the phase.

use std::fmt::Write;

use clap::ValueEnum;
use moex_schedule::{NotCovered, Schedule, Session, UnixNanos};
use time::Date;

use super::{
    placed::Placed,
    when::{DAY, Kind, nanos},
};

#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Added {
    Session,
    #[value(alias = "trade_date")]
    TradeDate,
    #[value(alias = "value_date")]
    ValueDate,
}

impl Added {
    /// As in the JSON of `phase`.
    pub const fn heading(self) -> &'static str {
        match self {
            Self::Session => "session",
            Self::TradeDate => "trade_date",
            Self::ValueDate => "value_date",
        }
    }
}

/// A row's facts besides its phase. They are those of the instant that gives it that phase.
pub struct Facts<'a> {
    schedule: &'a Schedule,
    row: &'a Placed,
    /// There is none for a bar of several days, which has no one session or date.
    instant: Option<UnixNanos>,
    pub lacks_value_date: bool,
}

impl<'a> Facts<'a> {
    pub fn of(schedule: &'a Schedule, row: &'a Placed) -> Self {
        let is_within_a_day = row.when.length() <= DAY;
        let instant = is_within_a_day.then(|| row.instant(schedule)).flatten();
        Self { schedule, row, instant, lacks_value_date: false }
    }

    /// Nothing is written where there is no such fact.
    pub fn write(&mut self, added: Added, cell: &mut String) -> Result<(), NotCovered> {
        let Some(instant) = self.instant else { return Ok(()) };
        let date = match added {
            Added::Session => {
                cell.push_str(self.session(instant)?.map_or("", Session::as_str));
                None
            }
            Added::TradeDate => self.trade_date(instant)?,
            Added::ValueDate => {
                let Some(traded) = self.trade_date(instant)? else { return Ok(()) };
                let value = self.schedule.value_date(self.row.instrument, traded)?;
                self.lacks_value_date = value.is_none();
                value.map(|value| value.near())
            }
        };
        date.iter().for_each(|date| write!(cell, "{date}").unwrap_or_default());
        Ok(())
    }

    fn trade_date(&self, instant: UnixNanos) -> Result<Option<Date>, NotCovered> {
        self.schedule.trade_date_at(self.row.instrument, self.row.mode, instant)
    }

    /// A daily bar has a session only if all its trading is in one.
    fn session(&self, instant: UnixNanos) -> Result<Option<Session>, NotCovered> {
        let Placed { instrument, mode, when, phase } = *self.row;
        let session_at = |instant| self.schedule.session_at(instrument, mode, instant);
        let first = session_at(instant)?;
        if first.is_none() || when.kind != Kind::WholeDays {
            return Ok(first);
        }
        let spans = self.schedule.day_at(instrument, mode, instant)?.spans();
        let Some(last) = spans.filter(|span| span.phase() == phase).last() else { return Ok(None) };
        Ok(session_at(UnixNanos(nanos(last.end()) - 1))?.filter(|last| Some(*last) == first))
    }
}
