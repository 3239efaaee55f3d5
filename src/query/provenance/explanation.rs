use std::fmt;

use crate::{
    layout::Status,
    model::{
        Amendment, Calendar, CalendarKind, Closure, Document, Escaped, Evidence, Holiday, Source,
    },
    query::Day,
};

/// What a day's answers rest on. It displays as a few lines of text.
///
/// ```
/// use moex_schedule::{Evidence, Instrument, Mode, Schedule};
/// use time::macros::date;
///
/// let day = Schedule::moex().day(Instrument::USDRUB_TOM, Mode::Main, date!(2026-02-16))?;
/// let why = day.explanation();
/// assert_eq!(why.document().order_number(), Some("МБ-П-2025-4882"));
/// assert_eq!(why.amendments().next().unwrap().summary(), "USDRUB_TOM returns to the order book");
/// assert_eq!(why.evidence(), Evidence::Inferred);
/// # Ok::<(), moex_schedule::NotCovered>(())
/// ```
#[derive(Debug, Clone, Copy)]
pub struct Explanation<'a>(Day<'a>);

impl<'a> Day<'a> {
    /// The edition, amendments and calendars behind this day, and how well they are known.
    pub const fn explanation(&self) -> Explanation<'a> {
        Explanation(*self)
    }

    /// The calendars that the row heeds, each with whether it is shut.
    fn calendars(&self) -> impl Iterator<Item = (&'a Calendar, bool)> + Clone + use<'a> {
        let (heeded, entry) = (self.track.calendars, self.entry);
        let is_active = self.row.status == Status::Active;
        (self.schedule.tables.calendars.iter().enumerate())
            .filter(move |(index, _)| is_active && heeded.contains(*index))
            .map(move |(index, it)| (it, entry.shuts(crate::layout::CalendarSet::only(index))))
    }

    pub(crate) fn closure(&self) -> Option<(&'a Calendar, Closure)> {
        let (calendar, _) = self.calendars().find(|(_, is_shut)| *is_shut)?;
        let holiday = match calendar.kind {
            CalendarKind::Exchange(_) if calendar.entry(self.date).is_none() => {
                return Some((calendar, Closure::Weekend));
            }
            CalendarKind::Business | CalendarKind::Exchange(_) => Holiday::Exchange,
            CalendarKind::SameDay => Holiday::NoSameDaySettlement,
            CalendarKind::RussianOriginShares => Holiday::ForeignSharesOnly,
            CalendarKind::Settlement(currency) => Holiday::Settlement(currency),
            CalendarKind::HomeMarket(market) => Holiday::HomeMarket(market),
        };
        Some((calendar, Closure::Holiday(holiday)))
    }
}

impl<'a> Explanation<'a> {
    /// The edition in force.
    pub const fn document(&self) -> &'a Document {
        self.0.document
    }

    /// The amendments that changed the row, the last applied first.
    pub fn amendments(&self) -> impl Iterator<Item = &'a Amendment> + Clone + use<'a> {
        let tables = &self.0.schedule.tables;
        let link = |id: Option<crate::layout::LinkId>| tables.links.get(id?.index());
        std::iter::successors(link(self.0.row.link), move |last| link(last.previous))
            .filter_map(|link| tables.amendments.get(link.amendment.index()))
    }

    /// Why the calendar shuts the day, if it does. A suspended or unlisted row heeds no calendar.
    pub fn closure(&self) -> Option<Closure> {
        self.0.closure().map(|(_, closure)| closure)
    }

    /// The source of the entry that shuts the day, or else of each calendar that leaves it open.
    pub fn calendar_sources(&self) -> impl Iterator<Item = &'a Source> + Clone + use<'a> {
        let (day, shut_by) = (self.0, self.0.closure().map(|(calendar, _)| calendar.kind));
        let ids = (day.calendars())
            .filter(move |(calendar, _)| shut_by.is_none_or(|kind| kind == calendar.kind))
            .filter_map(move |(calendar, _)| calendar.source(day.date));
        let all = ids.clone();
        ids.enumerate()
            .filter(move |(index, id)| !all.clone().take(*index).any(|earlier| earlier == *id))
            .filter_map(move |(_, id)| day.schedule.tables.sources.get(id.index()))
    }

    /// Whether the date is past the last one on which the hours were confirmed.
    pub fn is_carried_forward(&self) -> bool {
        self.0.date > self.0.schedule.tables.coverage[self.0.market].hours_confirmed
    }

    /// The weakest evidence that the answer rests on.
    ///
    /// A shut day rests on its calendar entry alone. Any other rests on its edition, amendments and
    /// calendars, and on the edition's start if the row's hours changed then. Hours that are carried
    /// forward count as inferred.
    pub fn evidence(&self) -> Evidence {
        let calendars = self.calendar_sources().map(Source::evidence);
        let document = self.document();
        let row = (self.amendments().map(|amendment| amendment.source.evidence))
            .chain([document.source.evidence])
            .chain(self.0.row.rests_on_start.then_some(document.start_evidence))
            .chain(self.is_carried_forward().then_some(Evidence::Inferred));
        let is_shut = self.closure().is_some();
        calendars.chain(row.filter(|_| !is_shut)).fold(Evidence::Printed, Evidence::max)
    }
}

impl fmt::Display for Explanation<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Document { name, order_number, in_force_from, start_evidence, .. } = self.document();
        write!(f, "edition: {name}")?;
        order_number.iter().try_for_each(|number| write!(f, ", order {}", Escaped(number)))?;
        writeln!(f, ", in force from {in_force_from} ({start_evidence})")?;
        for Amendment { summary, source, first, .. } in self.amendments() {
            writeln!(
                f,
                "amendment of {first}: {} ({}: {})",
                Escaped(summary),
                source.evidence,
                Escaped(&source.citation)
            )?;
        }
        self.closure().iter().try_for_each(|closure| writeln!(f, "shut: {closure}"))?;
        for Source { citation, evidence } in self.calendar_sources() {
            writeln!(f, "calendar: {} ({evidence})", Escaped(citation))?;
        }
        if self.is_carried_forward() {
            let date = self.0.schedule.tables.coverage[self.0.market].hours_confirmed;
            writeln!(f, "hours: carried forward from {date} ({})", Evidence::Inferred)?;
        }
        write!(f, "weakest evidence: {}", self.evidence())
    }
}
