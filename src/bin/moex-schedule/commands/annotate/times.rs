//! From the cells of a row to the time that it stands for.

use std::borrow::Cow;

use clap::Args;
use time::{Date, OffsetDateTime, SignedDuration, Time, UtcOffset};

use super::{
    bars::{Edge, Length},
    columns::Layout,
    unanswered::Unanswered,
    when::{Kind, SECOND, When},
};
use crate::{
    input::{
        record::Record,
        stamp::{self, Flaw, LogTimes, Notation, Stamp, StampError, TimeOfDay},
    },
    output::moscow,
};

/// What had to be assumed about a row.
pub type Doubt = Cow<'static, str>;

pub const NO_END: &str =
    "an end is not a time, so rows are read as the instants at which they begin";
const NO_LENGTH: &str = "the length of the bars is not known, so each has the phase of its stamped end \
    alone; give --bars";

/// What the user says about the times of the rows.
#[derive(Debug, Clone, Copy, Args)]
pub struct Timing {
    /// The rows are bars of this length, such as 5m, 1h or 1d; none makes them
    /// instants [default: as the file shows]
    #[arg(long, value_name = "LENGTH", value_parser = Length::from_option)]
    pub bars: Option<Length>,
    /// Which end of its bar a row is stamped with [default: start]
    #[arg(long)]
    pub stamp: Option<Edge>,
    /// The date of rows that have only a time of day
    #[arg(long, value_parser = stamp::date)]
    pub date: Option<Date>,
    /// The dates are trade dates, so an evening may belong to an earlier day
    #[arg(long)]
    pub trade_dates: bool,
    #[command(flatten)]
    pub notation: Notation,
}

/// It serves the rows under one header.
pub struct Times {
    given: Timing,
    /// The user's, with the zone of the row at hand.
    notation: Notation,
    /// Among rows that have times, a bare date is a damaged row and not a daily bar.
    has_times: bool,
    has_days: bool,
    has_log_times: bool,
    /// What had to be assumed about the last rows, and has not been told yet.
    pub doubts: Vec<Doubt>,
}

/// A row's stamp, once its date and its time of day are put together.
#[derive(Clone, Copy)]
enum Point {
    Instant { at: OffsetDateTime, has_offset: bool, is_24_00: bool },
    Date(Date),
}

impl Times {
    pub fn new(given: Timing) -> Self {
        let (notation, doubts) = (given.notation, Vec::new());
        Self { given, notation, has_times: false, has_days: false, has_log_times: false, doubts }
    }

    /// `length` and `zone` are what is known of the row besides its stamp.
    #[inline]
    pub fn when(
        &mut self,
        row: &Record<'_>,
        layout: &Layout,
        length: Option<Length>,
        zone: Option<UtcOffset>,
    ) -> Result<When, Unanswered> {
        self.notation = self.given.notation.or_zone(layout.zone).in_zone(zone);
        let edge = self.given.stamp.or(layout.edge);
        let days = length.filter(|it| matches!(it, Length::Days(_) | Length::Month));
        let point = match layout.date {
            Some(index) if days.is_some() && row.cell(layout.time).is_empty() => {
                Point::Date(self.notation.date(&row.cell(index))?)
            }
            _ => self.point(row, layout, layout.time)?,
        };
        let (at, has_offset, is_24_00) = match (point, days) {
            (Point::Instant { at, has_offset, is_24_00 }, _) => (at, has_offset, is_24_00),
            (Point::Date(date), Some(days)) => {
                self.look_for_times(row, layout);
                return Ok(When::midnight(date).day(days, edge));
            }
            (Point::Date(date), _)
                if !self.has_times && matches!(length, None | Some(Length::Instant)) =>
            {
                return self.bare_date(row, layout, date);
            }
            _ => return Err(Flaw::NoTimeOfDay.in_text(&row.cell(layout.time)).into()),
        };
        let lacks_zone = !has_offset && !self.notation.has_zone();
        let stamp =
            When::instant(at, lacks_zone, layout.date.is_some() && !layout.has_calendar_dates());
        self.has_times |= !stamp.is_at_midnight;
        let end = layout.end.filter(|index| !row.cell(*index).is_empty());
        Ok(match (length, end) {
            (Some(Length::Instant), _) => When { kind: Kind::Stated, ..stamp },
            // A row that has both of its ends is stamped with its start, whatever the user says.
            (Some(Length::Seconds(seconds)), _) => {
                stamp.bar(i64::from(seconds) * SECOND, end.map(|_| Edge::Start).or(edge))
            }
            (Some(days), _) => stamp.shifted(-i64::from(is_24_00)).day(days, edge),
            (None, Some(index)) => match self.point(row, layout, index) {
                Ok(Point::Instant { at: end, .. }) if at.time() != Time::MIDNIGHT || end != at => {
                    stamp.until(end).ok_or(Unanswered::EndsBeforeStart)?
                }
                Ok(_) if stamp.is_at_midnight => {
                    self.bare_date(row, layout, moscow::of(at).date())?
                }
                _ => {
                    self.doubts.push(NO_END.into());
                    stamp
                }
            },
            (None, None) if edge.is_some() => {
                self.doubts.push(NO_LENGTH.into());
                stamp.bar(1, edge)
            }
            (None, None) => stamp,
        })
    }

    /// A bar of one day, or of all the days up to the row's end.
    fn bare_date(
        &mut self,
        row: &Record<'_>,
        layout: &Layout,
        date: Date,
    ) -> Result<When, Unanswered> {
        self.look_for_times(row, layout);
        let last = match layout.end.map(|index| row.cell(index)).filter(|it| !it.is_empty()) {
            Some(end) => self.notation.date(&end)?,
            None => date,
        };
        let more =
            u32::try_from((last - date).whole_days()).or(Err(Unanswered::EndsBeforeStart))?;
        Ok(When::midnight(date).day(Length::Days(more + 1), None))
    }

    /// The first row that is read as a whole day may have its time in a column that we do not know.
    fn look_for_times(&mut self, row: &Record<'_>, layout: &Layout) {
        if std::mem::replace(&mut self.has_days, true)
            || self.given.bars.is_some()
            || layout.period.is_some()
        {
            return;
        }
        let is_time_of_day = |cell: &str| {
            cell.contains(':') && matches!(Notation::default().read(cell), Ok(Stamp::TimeOfDay(..)))
        };
        if let Some(number) = row.cells().position(|it| is_time_of_day(&it)).map(|index| index + 1)
        {
            self.doubts.push(format!(
                "the rows are read as whole days, but column {number} has times of day; if they are \
                 the rows' times, give --time-column {number}"
            ).into());
        }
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
        let is_long_number = || {
            text.len() > "HHMMSS.mmm".len()
                && text.bytes().all(|it| it.is_ascii_digit() || it == b'.')
        };
        match stamp {
            Stamp::TimeOfDay(..) if !self.has_log_times => self.has_log_times = is_long_number(),
            // 202103011200 is also 20:21:03.0112, unless it repeats the date that stands beside it.
            Stamp::Local(own, _) if is_long_number() => {
                let beside = layout.date.and_then(|index| notation.date(&row.cell(index)).ok());
                if beside.map_or(self.given.date.is_some(), |it| self.has_log_times || it != own) {
                    stamp = notation.with(LogTimes::Always).read(&text).unwrap_or(stamp);
                }
            }
            _ => {}
        }
        let (date, time, offset) = match stamp {
            Stamp::Date(date) => return Ok(Point::Date(date)),
            Stamp::Instant(at) => {
                return Ok(Point::Instant { at, has_offset: true, is_24_00: false });
            }
            Stamp::Local(date, time) => (date, time, None),
            Stamp::TimeOfDay(time, offset) => {
                let date = self.date_of(row, layout, time, offset.unwrap_or(notation.zone()))?;
                (date.ok_or_else(|| Flaw::NoDate.in_text(&text))?, time, offset)
            }
        };
        let at = time.on(date, offset.unwrap_or(notation.zone()));
        Ok(Point::Instant { at, has_offset: offset.is_some(), is_24_00: time == TimeOfDay::End })
    }

    fn date_of(
        &self,
        row: &Record<'_>,
        layout: &Layout,
        time: TimeOfDay,
        offset: UtcOffset,
    ) -> Result<Option<Date>, StampError> {
        let notation = self.notation;
        // A trade date is never before the calendar's, and other dates, such as a report's, are later.
        let other = row.filled(layout.other_date).and_then(|text| notation.date(&text).ok());
        let Some(text) = row.filled(layout.date) else {
            return match other.or(self.given.date) {
                None if layout.date.is_some() => Err(Flaw::Empty.in_text("")),
                date => Ok(date),
            };
        };
        let own = || notation.date(&text).map(|own| other.map_or(own, |other| own.min(other)));
        let is_load_time = layout.date == layout.load_time;
        let load =
            row.filled(layout.load_time).filter(|load| is_load_time || !load.starts_with(&*text));
        let loaded = match load.map(|load| notation.read(&load)) {
            Some(Ok(Stamp::Local(date, time))) => time.on(date, notation.zone()),
            Some(Ok(Stamp::Instant(at))) => at,
            _ => return own().map(Some),
        };
        let loaded = loaded.checked_to_offset(offset).unwrap_or(loaded);
        // A date after the row was loaded is a trade date, as an evening or a weekend has.
        if !is_load_time && own()? <= loaded.date() {
            return own().map(Some);
        }
        // Clocks differ a little, so only a time that is hours after the load is the last day's.
        let is_overnight = time.on(loaded.date(), offset) - loaded >= SignedDuration::hours(2);
        Ok(if is_overnight { loaded.date().previous_day() } else { Some(loaded.date()) })
    }
}
