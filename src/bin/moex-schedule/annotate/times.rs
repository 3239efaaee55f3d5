//! From the cells of a row to the time that it stands for.

use clap::Args;
use time::{Date, OffsetDateTime, SignedDuration, Time, UtcOffset};

use super::{
    bars::{Edge, Length},
    columns::Layout,
    lookups::Lookups,
    record::Record,
    unanswered::Unanswered,
    when::When,
};
use crate::{
    escape::quoted,
    moscow,
    stamp::{self, Flaw, LogTimes, Notation, Stamp, StampError},
};

/// What the user says about the times of the rows.
#[derive(Debug, Clone, Copy, Args)]
pub struct Timing {
    /// The rows are bars of this length, such as 5m, 1h or 1d
    #[arg(long, value_name = "LENGTH", value_parser = Length::from_option)]
    bars: Option<Length>,
    /// Which end of its bar a row is stamped with [default: start]
    #[arg(long)]
    stamp: Option<Edge>,
    /// The date of rows that have only a time of day
    #[arg(long, value_parser = stamp::date)]
    date: Option<Date>,
    #[command(flatten)]
    notation: Notation,
}

impl Timing {
    pub const fn has_date(&self) -> bool {
        self.date.is_some()
    }
}

pub struct Times {
    given: Timing,
    /// The user's, with the zone of the header at hand if the user gave none.
    notation: Notation,
    periods: Lookups<Option<Length>, String>,
    /// Among rows that have times, a bare date is a damaged row and not a daily bar.
    has_times: bool,
    has_days: bool,
    has_log_times: bool,
    /// What had to be assumed about the first row that needed it.
    assumption: Option<String>,
}

/// A row's stamp, once its date and its time of day are put together.
#[derive(Clone, Copy)]
enum Point {
    Instant { at: OffsetDateTime, has_offset: bool },
    Date(Date),
}

impl Times {
    pub fn new(given: Timing) -> Self {
        let periods = Lookups::new();
        Self {
            given,
            notation: given.notation,
            periods,
            has_times: false,
            has_days: false,
            has_log_times: false,
            assumption: None,
        }
    }

    /// After another header, the rows may be of another kind.
    pub const fn restart(&mut self) {
        (self.has_times, self.has_days, self.has_log_times) = (false, false, false);
    }

    pub fn assumption(&self) -> Option<&str> {
        self.assumption.as_deref()
    }

    pub fn when(&mut self, row: &Record<'_>, layout: &Layout) -> Result<When, Unanswered> {
        // Nothing is assumed about a row that gets no answer, such as a total.
        let had_assumption = self.assumption.is_some();
        let when = self.read(row, layout);
        if when.is_err() && !had_assumption {
            self.assumption = None;
        }
        when
    }

    #[inline]
    fn read(&mut self, row: &Record<'_>, layout: &Layout) -> Result<When, Unanswered> {
        self.notation = self.given.notation.or_zone(layout.zone);
        let (length, edge) =
            (self.given.bars.or_else(|| self.period(row, layout)), self.given.stamp);
        let is_days = matches!(length, Some(Length::Days(_) | Length::Month));
        let point = match layout.date {
            Some(index) if is_days && row.cell(layout.time).is_empty() => {
                Point::Date(self.notation.date(&row.cell(index))?)
            }
            _ => self.point(row, layout, layout.time)?,
        };
        let (at, has_offset) = match (point, length) {
            (Point::Date(date), Some(length)) if is_days => {
                return Ok(When::days(date, length, edge));
            }
            (Point::Instant { at, .. }, Some(length)) if is_days => {
                return Ok(When::days(moscow::of(at).date(), length, edge));
            }
            (Point::Date(date), None) if !self.has_times => {
                return self.bare_date(row, layout, date);
            }
            (Point::Date(_), _) => {
                return Err(Flaw::NoTimeOfDay.in_text(&row.cell(layout.time)).into());
            }
            (Point::Instant { at, has_offset }, _) => (at, has_offset),
        };
        let stamp = When::instant(at, !has_offset && !self.notation.has_zone());
        self.has_times |= !stamp.is_at_midnight;
        let end = layout.end.filter(|index| !row.cell(*index).is_empty());
        match (length, end) {
            // A row that has both of its ends is stamped with its start, whatever the user says.
            (Some(Length::Seconds(seconds)), Some(_)) => {
                Ok(stamp.bar(Some(seconds), Some(Edge::Start)))
            }
            (Some(Length::Seconds(seconds)), None) => Ok(stamp.bar(Some(seconds), edge)),
            (_, Some(index)) => match self.point(row, layout, index)? {
                Point::Instant { at: end, .. } if end != at || at.time() != Time::MIDNIGHT => {
                    stamp.until(end).ok_or(Unanswered::EndsBeforeStart)
                }
                _ => self.bare_date(row, layout, moscow::of(at).date()),
            },
            _ if edge.is_some() => {
                self.assume(|| {
                    "the length of the bars is not known, so each has the phase of its stamped end \
                     alone; give --bars"
                        .into()
                });
                Ok(stamp.bar(None, edge))
            }
            _ => Ok(stamp),
        }
    }

    fn period(&mut self, row: &Record<'_>, layout: &Layout) -> Option<Length> {
        self.periods.get(&row.cell(layout.period?), Length::from_period).unwrap_or_else(|text| {
            self.assume(|| {
                let period = quoted(&text);
                format!("the period {period} is not known, so its rows are read as instants; give --bars")
            });
            None
        })
    }

    /// A bar of one day, or of all the days up to the row's end.
    fn bare_date(
        &mut self,
        row: &Record<'_>,
        layout: &Layout,
        date: Date,
    ) -> Result<When, Unanswered> {
        let is_first = !std::mem::replace(&mut self.has_days, true);
        let is_time_of_day = |cell: &str| {
            cell.contains(':') && matches!(Notation::default().read(cell), Ok(Stamp::TimeOfDay(..)))
        };
        if let Some(index) =
            is_first.then(|| row.cells().position(|it| is_time_of_day(&it))).flatten()
        {
            self.assume(|| {
                format!(
                    "the rows are read as whole days, but column {0} has times of day; if they are \
                     the rows' times, give --time-column {0}",
                    index + 1,
                )
            });
        }
        let last = match layout.end.map(|index| row.cell(index)).filter(|it| !it.is_empty()) {
            Some(end) => self.notation.date(&end)?,
            None => date,
        };
        let more =
            u32::try_from((last - date).whole_days()).or(Err(Unanswered::EndsBeforeStart))?;
        Ok(When::days(date, Length::Days(more + 1), None))
    }

    fn assume(&mut self, what: impl FnOnce() -> String) {
        self.assumption.get_or_insert_with(what);
    }

    fn point(
        &mut self,
        row: &Record<'_>,
        layout: &Layout,
        index: usize,
    ) -> Result<Point, StampError> {
        let (text, notation) = (row.cell(index), self.notation);
        if layout.time_is_a_date && self.given.date.is_none() && text.len() <= "YYMMDD".len() {
            return notation.date(&text).map(Point::Date);
        }
        let mut stamp = notation.with(LogTimes::UnlessDated).read(&text)?;
        let is_long_number = || text.len() > "HHMMSS.mmm".len() && !text.contains(':');
        match stamp {
            Stamp::TimeOfDay(..) if !self.has_log_times => self.has_log_times = is_long_number(),
            // 202103011200 is also 20:21:03.0112, unless it repeats the date that stands beside it.
            Stamp::Local(own, _) if is_long_number() => {
                let beside = layout.date.and_then(|index| notation.date(&row.cell(index)).ok());
                if beside.map_or(self.given.has_date(), |it| self.has_log_times || it != own) {
                    stamp = notation.with(LogTimes::Always).read(&text).unwrap_or(stamp);
                }
            }
            _ => {}
        }
        let (date, time, offset) = match stamp {
            Stamp::Date(date) => return Ok(Point::Date(date)),
            Stamp::Instant(at) => return Ok(Point::Instant { at, has_offset: true }),
            Stamp::Local(date, time) => (date, time, None),
            Stamp::TimeOfDay(time, offset) => {
                let date = self.date_of(row, layout, time, offset.unwrap_or(notation.zone()))?;
                (date.ok_or_else(|| Flaw::NoDate.in_text(&text))?, time, offset)
            }
        };
        let at = date.with_time(time).assume_offset(offset.unwrap_or(notation.zone()));
        Ok(Point::Instant { at, has_offset: offset.is_some() })
    }

    fn date_of(
        &self,
        row: &Record<'_>,
        layout: &Layout,
        time: Time,
        offset: UtcOffset,
    ) -> Result<Option<Date>, StampError> {
        let (notation, cell) = (self.notation, layout.date.map(|index| row.cell(index)));
        let Some(text) = cell.filter(|text| !text.is_empty() || !self.given.has_date()) else {
            return Ok(self.given.date);
        };
        let load = layout.load_time.map(|index| row.cell(index));
        let is_load_time = layout.date == layout.load_time;
        let loaded = load.filter(|load| is_load_time || !load.starts_with(&*text));
        let loaded = match loaded.map(|load| notation.read(&load)) {
            Some(Ok(Stamp::Local(date, time))) => {
                date.with_time(time).assume_offset(notation.zone())
            }
            Some(Ok(Stamp::Instant(at))) => at,
            _ => return notation.date(&text).map(Some),
        };
        let loaded = loaded.checked_to_offset(offset).unwrap_or(loaded);
        // A date after the row was loaded is a trade date, as an evening or a weekend has.
        if !is_load_time && notation.date(&text)? <= loaded.date() {
            return notation.date(&text).map(Some);
        }
        // A spreadsheet drops the seconds of a date and time, and keeps those of a time of day.
        let unit =
            if loaded.second() == 0 { SignedDuration::MINUTE } else { SignedDuration::SECOND };
        Ok(if time - loaded.time() >= unit {
            loaded.date().previous_day()
        } else {
            Some(loaded.date())
        })
    }
}
