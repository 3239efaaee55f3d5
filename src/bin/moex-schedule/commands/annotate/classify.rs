//! From the cells of a row to its phase.

use std::collections::HashMap;

use moex_schedule::{Instrument, Phase, Schedule, UnixNanos};

use super::{
    advice::Advice,
    bars::{Edge, Length},
    columns::Layout,
    labels::{Defaults, Labels},
    placed::Placed,
    recent::Recent,
    steps::Steps,
    times::{Doubt, NO_END, Times},
    unanswered::Unanswered,
    when::{Kind, MINUTE, When},
};
use crate::input::{
    gap::Gap,
    names::Venue,
    record::Record,
    records::{Dialect, Records},
};

/// How many gaps between stamps are looked at. Fewer do if a pipe has no more yet, or if an earlier
/// part of the file has shown a step.
const MOST_GAPS: usize = 2000;
const ENOUGH_GAPS: usize = 20;
/// Of ALGOPACK's bars.
const USUAL_END_STAMPED: Length = Length::Seconds(5 * 60);
/// The rest are more of the same.
const MOST_DOUBTS: usize = 10;

pub struct Classifier<'a> {
    schedule: &'a Schedule,
    defaults: &'a Defaults,
    pub layout: Layout,
    times: Times,
    labels: Recent<Result<Labels, Unanswered>>,
    steps: Steps,
    advice: Advice,
    doubts: Vec<Doubt>,
    /// Whether a row that looks like a bar was read as an instant.
    lacks_length: bool,
    /// What is said of the first row whose phase rests on an assumed session.
    pub admission: Option<String>,
}

impl<'a> Classifier<'a> {
    pub fn new(schedule: &'a Schedule, defaults: &'a Defaults, layout: Layout) -> Self {
        Self {
            schedule,
            defaults,
            layout,
            times: Times::new(defaults.timing),
            labels: Recent::new(),
            steps: Steps::default(),
            advice: Advice::default(),
            doubts: Vec::new(),
            lacks_length: false,
            admission: None,
        }
    }

    /// After another header, the same cells may mean something else.
    pub fn restart(&mut self, layout: Layout) {
        if layout.names != self.layout.names {
            (self.labels, self.steps) = (Recent::new(), Steps::default());
        }
        (self.layout, self.times) = (layout, Times::new(self.defaults.timing));
    }

    /// Reads ahead under a header, to learn whether the rows are bars. It says what it took them for,
    /// if that is news.
    pub fn survey(
        &mut self,
        records: &mut Records,
        dialect: Dialect,
        is_header: impl Fn(&Record<'_>, &Layout) -> bool,
    ) -> Option<String> {
        let (timing, has_ends) = (self.defaults.timing, self.layout.end.is_some());
        let edge = timing.stamp.or(self.layout.edge);
        let are_bars = self.layout.has_bar_prices || edge.is_some();
        // Bars that have both ends need no step, and rows with no sign of bars are instants.
        let is_clear = if are_bars { has_ends } else { !has_ends };
        if is_clear || timing.bars.is_some() {
            return None;
        }
        let (known, layout) = (std::mem::take(&mut self.steps), self.layout.clone());
        let most = if known.common.is_some() { ENOUGH_GAPS } else { MOST_GAPS };
        let (mut stamps, mut gaps) = (HashMap::<_, Vec<_>>::new(), 0);
        records.look_ahead(dialect, |row, is_last_at_hand| {
            match self.read(row) {
                Ok((labels, _)) if labels.length.is_some() => return false,
                Ok((labels, when)) => {
                    let own = stamps.entry(labels.instrument).or_default();
                    gaps += usize::from(!own.is_empty());
                    own.push(when.end);
                }
                Err(_) if is_header(row, &layout) => return false,
                // A live feed of bad rows must come out too.
                Err(_) => gaps += usize::from(is_last_at_hand),
            }
            gaps < if is_last_at_hand { ENOUGH_GAPS } else { most }
        });
        let doubts = std::mem::replace(&mut self.times, Times::new(timing)).doubts;
        if has_ends {
            // Orders have a start and an end too, but some last until they are cancelled.
            if doubts.contains(&NO_END.into()) {
                self.layout.end = None;
                self.times.doubts.push(NO_END.into());
            }
            return None;
        }
        self.steps = Steps::of(stamps);
        let usual =
            self.layout.edge.filter(|_| !self.layout.time_is_a_date).map(|_| USUAL_END_STAMPED);
        self.steps.common = self.steps.common.or(known.common).or(usual);
        let edge = if edge == Some(Edge::End) { "ends" } else { "starts" };
        let lengths =
            Some(self.steps.words()).filter(|it| !it.is_empty() && self.steps != known)?;
        Some(format!(
            "taken to be {lengths}, stamped at their {edge}; --bars gives another length, and \
             --bars none instants"
        ))
    }

    #[inline]
    fn read(&mut self, row: &Record<'_>) -> Result<(&mut Labels, When), Unanswered> {
        let layout = &self.layout;
        // The cells may have slipped, so none of them can be trusted.
        if !row.is_empty_from(layout.width) {
            return Err(Unanswered::TooManyCells { found: row.width(), expected: layout.width });
        }
        let cells = layout.labels.iter().map(|index| row.raw_cell(*index));
        let labels =
            self.labels.get(cells, || Labels::read(self.schedule, self.defaults, row, layout));
        let labels = labels.as_mut().map_err(|why| why.clone())?;
        let length = labels.length.or_else(|| self.steps.length(labels.instrument));
        let when = self.times.when(row, layout, length, labels.zone)?;
        match &labels.unknown_zone {
            Some(zone) if when.shift_if_utc != 0 => Err(Unanswered::UnknownZone(zone.clone())),
            _ => Ok((labels, when)),
        }
    }

    pub fn place(&mut self, row: &Record<'_>) -> Result<Placed, Unanswered> {
        let schedule = self.schedule;
        let has_trade_dates = self.defaults.timing.trade_dates && !self.layout.has_calendar_dates();
        let seeks_admission = self.admission.is_none();
        let (labels, when) = self.read(row)?;
        let (doubts, earlier) =
            (std::mem::take(&mut labels.doubts), labels.last_start.replace(when.start));
        let placed = agreed(schedule, labels.instrument, labels.venue, when, has_trade_dates);
        if let Some(placed) =
            placed.as_ref().ok().filter(|_| seeks_admission && labels.is_russian_share)
        {
            let day = placed.when.day_number();
            if labels.assumed_on.0 != day {
                labels.assumed_on = (day, placed.has_assumed_day(schedule));
            }
            if labels.assumed_on.1 {
                let told = |assumed| format!("{assumed} (first on line {})", row.line);
                self.admission = placed.assumed(schedule).map(told);
            }
        }
        if !doubts.is_empty() || !self.times.doubts.is_empty() {
            for doubt in doubts.into_iter().chain(self.times.doubts.drain(..)) {
                if self.doubts.len() < MOST_DOUBTS && !self.doubts.contains(&doubt) {
                    self.doubts.push(doubt);
                }
            }
        }
        let placed = placed?;
        let may_be_bar =
            self.layout.has_bar_prices || (self.layout.may_have_prices && when.start % MINUTE == 0);
        self.lacks_length |= may_be_bar && when.kind == Kind::Instant;
        if !placed.is_idle() {
            self.advice.observe(schedule, &placed, earlier);
        }
        Ok(placed)
    }

    /// What had to be assumed, and then what only the answers suggest.
    pub fn notes(&self) -> impl Iterator<Item = Doubt> {
        self.doubts.iter().cloned().chain(self.advice.note(self.lacks_length).map(Doubt::from))
    }
}

/// A venue may stand for two modes, which must then have the same phase.
#[inline]
fn agreed(
    schedule: &Schedule,
    instrument: Instrument,
    venue: Venue,
    mut when: When,
    has_trade_date: bool,
) -> Result<Placed, Unanswered> {
    let mut agreed = None;
    for &mode in venue.modes(schedule, instrument) {
        let timeline = schedule.timeline(instrument, mode);
        if has_trade_date && agreed.is_none() && when.kind != Kind::WholeDays {
            when = When { may_have_trade_date: false, ..when.on_calendar(timeline) };
        }
        // Most rows need only the quicker question.
        let phase = match schedule.phase_at(instrument, mode, UnixNanos(when.start)) {
            Ok(phase) if phase == Phase::Trading || when.length() == 0 => phase,
            _ => when.phase(timeline).map_err(|it| Unanswered::NotCovered(Gap(instrument, it)))?,
        };
        let first = *agreed.get_or_insert(Placed { instrument, mode, when, phase });
        if first.phase != phase {
            return Err(Unanswered::Disagreement([(first.mode, first.phase), (mode, phase)]));
        }
    }
    agreed.ok_or(Unanswered::NotOnBoard(instrument, venue))
}
