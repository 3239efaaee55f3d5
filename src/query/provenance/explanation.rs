use std::fmt;

use time::Date;

use crate::{
    layout::Ruling,
    model::{
        Admission, Amendment, Closure, Document, Evidence, Market, Session, Source, Table, Text,
    },
    query::{Day, Fact},
    text::Escaped,
};

/// What a day's answers rest on. It displays as a few lines of text.
///
/// ```
/// use moex_schedule::{Evidence, Instrument, Mode, Schedule};
/// use time::macros::date;
///
/// let day = Schedule::moex().day(Instrument::USDRUB_TOM, Mode::Main, date!(2026-02-16))?;
/// let why = day.explanation();
/// assert_eq!(why.edition().unwrap().order_number(), Some("МБ-П-2025-4882"));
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
}

/// For each market, what stands in for an edition where there is none.
static NO_EDITION: [Document; Market::ALL.len()] = {
    const BLANK: Document = Document {
        name: Text::Borrowed(""),
        market: Market::Fx,
        order_number: None,
        source: Source {
            citation: Text::Borrowed("no edition describes this market"),
            evidence: Evidence::Inferred,
        },
        in_force_from: Date::MIN,
        start_evidence: Evidence::Inferred,
        reports: Table::Borrowed(&[]),
    };
    let (mut all, mut index) = ([BLANK; Market::ALL.len()], 0);
    while index < all.len() {
        all[index].market = Market::ALL[index];
        index += 1;
    }
    all
};

impl<'a> Explanation<'a> {
    /// The edition in force. Russian shares and futures have none: their hours come from
    /// [`amendments`](Self::amendments) alone.
    pub const fn edition(&self) -> Option<&'a Document> {
        self.0.edition()
    }

    /// The [`edition`](Self::edition), for a market that is known to have one. For any other it is a
    /// blank document with an empty name.
    pub const fn document(&self) -> &'a Document {
        match self.edition() {
            Some(edition) => edition,
            None => &NO_EDITION[self.0.market() as usize],
        }
    }

    /// Whether this is a share that is given a session to which it may not be admitted. Outside the
    /// main session its answers may then be wrong. See [`assumed_sessions`](Self::assumed_sessions).
    pub fn assumes_admission(&self) -> bool {
        self.assumed_sessions().next().is_some()
    }

    /// The sessions of this day that a share is given because its admission to them is not known.
    /// There are none if its sessions are [stated](crate::Instrument::with_sessions).
    pub fn assumed_sessions(&self) -> impl Iterator<Item = Session> + Clone + use<'a> {
        self.0.admissions().filter(|(_, step)| step.is_none()).map(|(session, _)| session)
    }

    /// What the day owes to the life of this very share or contract, and not to its class.
    ///
    /// ```
    /// use moex_schedule::{Mode, Schedule};
    /// use time::macros::date;
    ///
    /// let day = Schedule::moex().day("SiZ6".parse()?, Mode::Main, date!(2026-12-21))?;
    /// let why = day.explanation().facts().next().unwrap();
    /// assert_eq!(why.to_string(), "expired: its last day was 2026-12-17");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn facts(&self) -> impl Iterator<Item = Fact<'a>> + Clone + use<'a> {
        self.0.facts()
    }

    /// The amendments that changed the row, the last applied first.
    pub fn amendments(&self) -> impl Iterator<Item = &'a Amendment> + Clone + use<'a> {
        let tables = &self.0.schedule.tables;
        let link = |id: Option<crate::layout::LinkId>| tables.links.get(id?.index());
        std::iter::successors(link(self.0.standing.link()), move |last| link(last.previous))
            .filter_map(|link| tables.amendments.get(link.amendment.index()))
    }

    /// Why the calendar shuts the day, if it does. No calendar applies to a suspended or unlisted row.
    pub fn closure(&self) -> Option<Closure> {
        let standing = Some(self.0.standing).filter(|it| it.verdict.ruling == Ruling::Shut)?;
        self.0.schedule.tables.closure(standing.track, standing.entry)
    }

    /// The source of the entry that shuts the day, or else of each calendar that leaves it open.
    /// Where a day off could have a weekend session, the list of those sessions is a source too.
    pub fn calendar_sources(&self) -> impl Iterator<Item = &'a Source> + Clone + use<'a> {
        let (day, used) = (self.0, self.0.standing.calendars());
        let ids = (day.schedule.tables.calendars.iter().enumerate())
            .filter(move |(index, _)| used.contains(*index))
            .filter_map(move |(_, calendar)| Some(calendar.on(day.date)?.source));
        let all = ids.clone();
        ids.enumerate()
            .filter(move |(index, id)| !all.clone().take(*index).any(|earlier| earlier == *id))
            .filter_map(move |(_, id)| day.schedule.tables.sources.get(id.index()))
    }

    /// Whether the date is past the last one on which the hours were confirmed.
    pub fn is_carried_forward(&self) -> bool {
        self.0.date > self.0.schedule.tables.coverage[self.0.market()].hours_confirmed
    }

    /// The weakest evidence that the answer rests on.
    ///
    /// A shut day rests on its calendar entry alone, and a symbol that has expired or is suspended on
    /// that [fact](Self::facts) alone. Any other day rests on its edition, amendments, calendars and
    /// facts, and on the edition's start if the row's hours changed then. Hours that are carried
    /// forward count as inferred.
    pub fn evidence(&self) -> Evidence {
        let calendars = self.calendar_sources().map(Source::evidence);
        let edition = self.edition();
        let row = (self.amendments().map(|amendment| amendment.source.evidence))
            .chain(edition.map(|it| it.source.evidence))
            .chain(
                edition
                    .filter(|_| self.0.standing.verdict.row.rests_on_start)
                    .map(|it| it.start_evidence),
            )
            .chain(self.is_carried_forward().then_some(Evidence::Inferred));
        let rests_on_row = self.closure().is_none() && !self.0.standing.rests_on_life();
        let facts = self.facts().map(|fact| fact.evidence());
        calendars
            .chain(row.filter(|_| rests_on_row))
            .chain(facts)
            .fold(Evidence::Printed, Evidence::max)
    }
}

impl fmt::Display for Explanation<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(Document { name, order_number, in_force_from, start_evidence, .. }) =
            self.edition()
        {
            write!(f, "edition: {name}")?;
            order_number.iter().try_for_each(|number| write!(f, ", order {}", Escaped(number)))?;
            writeln!(f, ", in force from {in_force_from} ({start_evidence})")?;
        }
        for Amendment { summary, source, first, .. } in self.amendments() {
            writeln!(
                f,
                "amendment of {first}: {} ({}: {})",
                Escaped(summary),
                source.evidence,
                Escaped(&source.citation)
            )?;
        }
        for fact in self.facts() {
            write!(f, "symbol: {fact} ({}", fact.evidence())?;
            fact.citation().iter().try_for_each(|citation| write!(f, ": {}", Escaped(citation)))?;
            writeln!(f, ")")?;
        }
        self.closure().iter().try_for_each(|closure| writeln!(f, "shut: {closure}"))?;
        for Source { citation, evidence } in self.calendar_sources() {
            writeln!(f, "calendar: {} ({evidence})", Escaped(citation))?;
        }
        if self.is_carried_forward() && !self.0.standing.rests_on_life() {
            let date = self.0.schedule.tables.coverage[self.0.market()].hours_confirmed;
            writeln!(f, "hours: carried forward from {date} ({})", Evidence::Inferred)?;
        }
        if self.assumes_admission() {
            let assumed = self.assumed_sessions().fold(Admission::NONE, Admission::with);
            let ticker = self.0.instrument.as_str();
            writeln!(
                f,
                "admission: assumed for {assumed}; state the share's own, as in {ticker}/main+evening"
            )?;
        }
        write!(f, "weakest evidence: {}", self.evidence())
    }
}
