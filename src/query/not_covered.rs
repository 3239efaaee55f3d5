use std::fmt;

use time::Date;

use crate::{
    layout::{Ruling, Status, Verdict},
    model::{CalendarKind, Market, Mode, ShortDate},
    names::Instrument,
    tables::{Schedule, Standing},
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
pub(super) struct Unknown {
    market: Market,
    gap: Gap,
    date: ShortDate,
}

impl Unknown {
    #[inline]
    const fn outside(market: Market) -> Self {
        Self { market, gap: Gap::Outside, date: ShortDate::MIN }
    }
}

/// What is not known.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
enum Gap {
    Outside,
    Mode(Mode),
    Hours,
    Calendar(CalendarKind),
    /// As for the calendar of weekend sessions, of a symbol whose sessions could be stated.
    UnstatedWeekend,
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
    pub(super) fn error(&self, Unknown { market, gap, date }: Unknown) -> NotCovered {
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
    pub(super) fn unknown(&self, instrument: Instrument, mode: Mode, day: usize) -> Unknown {
        let tables = &self.tables;
        let (market, standing) =
            (tables.market_on(instrument, day), tables.standing(instrument, mode, day));
        match standing.and_then(|standing| self.gap(standing, mode)).zip(tables.date(day)) {
            Some((gap, date)) => self.unknown_on(market, gap, date),
            None => Unknown::outside(market),
        }
    }

    fn unknown_on(&self, market: Market, gap: Gap, date: Date) -> Unknown {
        if self.tables.coverage[market].contains(date) {
            Unknown { market, gap, date: ShortDate::new(date) }
        } else {
            Unknown::outside(market)
        }
    }

    fn gap(
        &self,
        Standing { track, entry, lot, verdict: Verdict { ruling, row, .. }, .. }: Standing<'_>,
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
            None if track.market.has_lives() && !lot.is_stated => {
                return Some(Gap::UnstatedWeekend);
            }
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
            Gap::UnstatedWeekend | Gap::Calendar(CalendarKind::WeekendSessions(_)) => {
                write!(
                    f,
                    "it is not known whether the {market} market has a weekend session on {date}; \
                     give the exchange's notice under [[weekend-sessions]] in an overlay, with \
                     `every-weekend = true` and the `cancelled` dates, or upgrade moex-schedule"
                )?;
                let example = if market == Market::Futures { "SiH7" } else { "SBER" };
                if self.gap == Gap::UnstatedWeekend {
                    write!(
                        f,
                        "; if you do not trade at weekends, state your sessions, as in \
                         {example}/main+morning+evening"
                    )?;
                }
                Ok(())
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
