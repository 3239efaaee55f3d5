use std::fmt;

use time::Date;

use crate::{
    layout::{Ruling, Status},
    model::{CalendarKind, Market, Mode},
    tables::{Instrument, Schedule, Standing},
};

/// The schedule does not know the answer. The message says what is unknown, and how to supply it.
///
/// Either the date is outside the coverage of the market, or something is missing on a
/// [`date`](Self::date) inside it: the hours of a mode, say, or next year's weekend sessions. This is
/// not "closed": the exchange may well be open.
///
/// ```
/// use moex_schedule::{Mode, Schedule};
/// use time::macros::{date, datetime};
///
/// let saturday = datetime!(2027-03-13 12:00 +3);
/// let error = Schedule::moex().phase_at("SBER".parse()?, Mode::Main, saturday).unwrap_err();
/// assert_eq!(error.date(), Some(date!(2027-03-13)));
/// # Ok::<(), moex_schedule::ParseError>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[repr(C)]
pub struct NotCovered {
    market: Market,
    gap: Gap,
    first: ShortDate,
    last: ShortDate,
    /// It means nothing outside the coverage.
    date: ShortDate,
}

/// The part of a [`NotCovered`] that depends on the question.
struct Unknown {
    market: Market,
    gap: Gap,
    date: ShortDate,
}

impl Unknown {
    #[inline]
    const fn outside(market: Market) -> Self {
        Self { market, gap: Gap::Outside, date: ShortDate(0) }
    }
}

/// What is not known.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
enum Gap {
    Outside,
    Mode(Mode),
    Hours,
    Calendar(CalendarKind),
    /// As for the calendar of weekend sessions, of a share that may not even be admitted to them.
    AssumedWeekend,
}

/// A date in two bytes, which keeps every `Result` of a query small.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct ShortDate(u16);

impl ShortDate {
    /// 2000-01-01. Schedules stay within the years 2015 to 2099.
    const EPOCH: i32 = 2_451_545;

    #[inline]
    const fn new(date: Date) -> Self {
        Self((date.to_julian_day() - Self::EPOCH) as u16)
    }

    const fn get(self) -> Date {
        match Date::from_julian_day(Self::EPOCH + self.0 as i32) {
            Ok(date) => date,
            Err(_) => Date::MAX,
        }
    }
}

impl NotCovered {
    /// The market that was asked about.
    pub const fn market(self) -> Market {
        self.market
    }

    /// The first date of the market's coverage.
    pub const fn first(self) -> Date {
        self.first.get()
    }

    /// The last date of the market's coverage, which is included.
    pub const fn last(self) -> Date {
        self.last.get()
    }

    /// The day that is not known, if it lies inside the market's coverage.
    pub const fn date(self) -> Option<Date> {
        if matches!(self.gap, Gap::Outside) { None } else { Some(self.date.get()) }
    }
}

impl Schedule {
    /// The error for a date beyond the coverage of a market.
    pub(super) fn outside(&self, market: Market) -> NotCovered {
        self.error(Unknown::outside(market))
    }

    /// The error for a date that a calendar does not reach.
    pub(super) fn no_calendar(&self, market: Market, kind: CalendarKind, date: Date) -> NotCovered {
        self.error(self.unknown_on(market, Gap::Calendar(kind), date))
    }

    /// Why a row has no hours on a day of the tables, or (`None`) on a day beyond them.
    // It is put together from calls that return in registers. One that returned the whole error
    // would write to memory, and a caller's loop would then reload the tables on every turn.
    #[inline(always)]
    pub(super) fn not_covered(
        &self,
        instrument: Instrument,
        mode: Mode,
        day: Option<usize>,
    ) -> NotCovered {
        self.error(self.unknown(instrument, mode, day.unwrap_or(usize::MAX)))
    }

    #[inline(always)]
    fn error(&self, Unknown { market, gap, date }: Unknown) -> NotCovered {
        let [first, last] = self.bounds(market);
        NotCovered { market, gap, first, last, date }
    }

    #[cold]
    #[inline]
    fn bounds(&self, market: Market) -> [ShortDate; 2] {
        let coverage = self.tables.coverage[market];
        [ShortDate::new(coverage.first), ShortDate::new(coverage.last)]
    }

    #[cold]
    #[inline]
    fn unknown(&self, instrument: Instrument, mode: Mode, day: usize) -> Unknown {
        let tables = &self.tables;
        let Some(track) = tables.track(instrument, mode) else {
            return Unknown::outside(Market::Fx);
        };
        let market = tables.answering(track, day).market;
        match tables.standing(track, day).and_then(|it| self.gap(it, mode)).zip(tables.date(day)) {
            Some((gap, date)) => self.unknown_on(market, gap, date),
            None => Unknown::outside(market),
        }
    }

    #[inline]
    fn unknown_on(&self, market: Market, gap: Gap, date: Date) -> Unknown {
        match self.tables.coverage[market].contains(date) {
            true => Unknown { market, gap, date: ShortDate::new(date) },
            false => Unknown::outside(market),
        }
    }

    #[inline]
    fn gap(
        &self,
        Standing { track, entry, ruling, row, .. }: Standing<'_>,
        mode: Mode,
    ) -> Option<Gap> {
        if ruling != Ruling::NoCalendar {
            return Some(if row.status == Status::Undescribed {
                Gap::Mode(mode)
            } else {
                Gap::Hours
            });
        }
        let index = match entry.unknown.first_of(track.calendars) {
            Some(index) => index,
            None if track.assumes_admission => return Some(Gap::AssumedWeekend),
            None => entry.unknown.first_of(track.weekend_calendar)?,
        };
        Some(Gap::Calendar(self.tables.calendars.get(index)?.kind))
    }
}

impl std::error::Error for NotCovered {}

impl fmt::Display for NotCovered {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (market, first, last, date) = (self.market, self.first(), self.last(), self.date.get());
        f.write_str("not covered: ")?;
        match self.gap {
            Gap::Outside if last < first => write!(
                f,
                "an edition read as printed does not describe the {market} market; ask the \
                 schedule of the market as it operated"
            ),
            Gap::Outside => {
                let is_printed = Schedule::moex().documents().iter().any(|it| it.market == market);
                let rest = match is_printed {
                    true => ", upgrade moex-schedule, or read an edition as printed",
                    false => ", or upgrade moex-schedule",
                };
                write!(
                    f,
                    "this schedule knows the {market} market from {first} to {last}, Moscow time; \
                     for other dates extend it with an overlay{rest}"
                )
            }
            Gap::Mode(mode) => write!(
                f,
                "the hours of the {mode} mode in the {market} market are not known on {date}; an \
                 overlay can give them, in an amendment with `listed = true` and `hours`"
            ),
            Gap::Hours => write!(
                f,
                "it is not known whether or when this instrument of the {market} market traded on \
                 {date}; an overlay can say, in an amendment with `hours` or `suspended`"
            ),
            Gap::AssumedWeekend | Gap::Calendar(CalendarKind::WeekendSessions(_)) => {
                write!(
                    f,
                    "it is not known whether the {market} market has a weekend session on {date}; \
                     list the announced ones under [[weekend-sessions]] in an overlay, or upgrade \
                     moex-schedule"
                )?;
                let hint = "; for a share that has no weekend session, state its sessions, as in \
                            OGKB/main+evening";
                f.write_str(if self.gap == Gap::AssumedWeekend { hint } else { "" })
            }
            Gap::Calendar(kind) => write!(
                f,
                "the {kind} are not known on {date}; add them to an overlay, as a list that is \
                 `complete` for that date"
            ),
        }
    }
}

impl fmt::Debug for NotCovered {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("NotCovered")
            .field("market", &self.market)
            .field("first", &self.first())
            .field("last", &self.last())
            .field("gap", &self.gap)
            .field("date", &self.date())
            .finish()
    }
}
