//! The sessions of a day.

use std::fmt;

use time::{Date, OffsetDateTime};

use super::Day;
use crate::{
    model::{Mode, Moment, Phase, Session, SessionRule, SettlementCodes, Window},
    names::Instrument,
    query::{NotCovered, Span, ToInstant, UnixNanos, instant},
    tables::Schedule,
};

/// One session of one day. See [`Day::sessions`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct DaySession {
    session: Session,
    start: Moment,
    end: Moment,
    trading: Option<(Moment, Moment)>,
    trade_date: Result<Date, NotCovered>,
}

impl DaySession {
    /// Which session it is.
    pub const fn session(self) -> Session {
        self.session
    }

    /// Its first instant, which is that of its opening auction if it has one.
    pub fn start(self) -> OffsetDateTime {
        self.start.to_date_time()
    }

    /// The first instant after it, and after its closing auction if it has one.
    pub fn end(self) -> OffsetDateTime {
        self.end.to_date_time()
    }

    /// When its continuous trading first starts. There is none if it is halted throughout.
    pub fn trading_start(self) -> Option<OffsetDateTime> {
        self.trading.map(|(start, _)| start.to_date_time())
    }

    /// When its continuous trading last ends. There is none if it is halted throughout.
    pub fn trading_end(self) -> Option<OffsetDateTime> {
        self.trading.map(|(_, end)| end.to_date_time())
    }

    /// The date to which its trades are booked. See [`Schedule::trade_date_at`].
    ///
    /// # Errors
    ///
    /// If that is a later day which is not covered.
    pub const fn trade_date(self) -> Result<Date, NotCovered> {
        self.trade_date
    }
}

impl fmt::Debug for DaySession {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "DaySession({} from {} to {})", self.session, self.start, self.end)
    }
}

impl Schedule {
    /// The session that a share or a future is in. There is none outside the day's hours, between
    /// sessions, or in the FX market.
    ///
    /// # Errors
    ///
    /// If the instant is not covered.
    pub fn session_at(
        &self,
        instrument: Instrument,
        mode: Mode,
        instant: impl ToInstant,
    ) -> Result<Option<Session>, NotCovered> {
        let day = self.day_at(instrument, mode, instant)?;
        let time = day.clock(instant::moment(instant));
        let is_within_hours = day.extent().is_some_and(|hours| hours.contains(time));
        let rule = day.session_rules(instant::moment(instant)).next();
        Ok(rule.filter(|_| is_within_hours).map(|rule| rule.session))
    }
}

impl<'a> Day<'a> {
    /// Each session of the day, in order. A clearing or a halt does not split one. The FX market has
    /// none, and neither has a day that is shut.
    ///
    /// ```
    /// use moex_schedule::{Mode, Schedule, Session};
    /// use time::macros::{date, datetime};
    ///
    /// // The clearing at 14:00 is no close of the main session.
    /// let day = Schedule::moex().day("SiH6".parse()?, Mode::Main, date!(2026-01-15))?;
    /// let main = day.sessions().find(|it| it.session() == Session::Main).unwrap();
    /// assert_eq!(main.trading_end(), Some(datetime!(2026-01-15 18:50 +3)));
    /// assert_eq!(day.sessions().last().unwrap().trade_date()?, date!(2026-01-16));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn sessions(&self) -> impl Iterator<Item = DaySession> + Clone + use<'a> {
        let (mut all, hours) = ([None; Session::ALL.len()], self.extent());
        for (place, session) in all.iter_mut().zip(Session::ALL) {
            *place = hours.and_then(|hours| self.session(*session, hours));
        }
        for span in self.spans().filter(|span| span.phase == Phase::Trading) {
            for session in all.iter_mut().flatten() {
                let (start, end) = (span.start.max(session.start), span.end.min(session.end));
                if start < end {
                    session.trading =
                        Some((session.trading.map_or(start, |(first, _)| first), end));
                }
            }
        }
        all.sort_unstable_by_key(|session| session.map(|session| session.start));
        all.into_iter().flatten()
    }

    /// A session within the day's hours, as yet without its trading.
    fn session(&self, session: Session, hours: Window) -> Option<DaySession> {
        let rules = self.terms.sessions.iter();
        let windows = rules.filter(|rule| rule.session == session).map(|rule| rule.window);
        let windows =
            windows.filter(|window| window.start.max(hours.start) < window.end.min(hours.end));
        let start = self.at(windows.clone().map(|window| window.start).min()?.max(hours.start));
        let end = self.at(windows.map(|window| window.end).max()?.min(hours.end));
        Some(DaySession { session, start, end, trading: None, trade_date: self.trade_date(start) })
    }

    /// The parts of the day in which orders are accepted, each with the settlement codes that they may
    /// carry. A part lies in one phase and one session. See [`Schedule::codes_at`].
    pub fn codes(
        &self,
    ) -> impl Iterator<Item = (Span, Result<SettlementCodes, NotCovered>)> + Clone + use<'a> {
        let Self { schedule, instrument, mode, terms, .. } = *self;
        let cuts = terms.sessions.iter().flat_map(|rule| [rule.window.start, rule.window.end]);
        self.parts(cuts)
            .map(move |span| (span, schedule.codes_at(instrument, mode, UnixNanos(span.start.0))))
    }

    /// From the start of its first period to the end of its last. An amendment may have shortened the
    /// hours and left the sessions as printed, and a symbol need not have them all.
    fn extent(&self) -> Option<Window> {
        let mut periods = self.hours.periods().filter(|_| self.is_open());
        let first = periods.next()?.window;
        let end = periods.last().map_or(first.end, |last| last.window.end);
        Some(Window { start: first.start, end })
    }

    pub(crate) fn session_rules(&self, moment: Moment) -> impl Iterator<Item = &SessionRule> {
        let time = self.clock(moment);
        self.terms.sessions.iter().filter(move |rule| rule.window.contains(time))
    }
}
