//! The phases of one day without its date, and words for how two such days differ.

use moex_schedule::{Day, Hours, Phase};

use crate::output::moscow::Clock;

/// Where each phase starts. The first starts at midnight, and neighbours differ.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Outline(Vec<(Clock, Phase)>);

impl Outline {
    pub fn of(day: &Day<'_>) -> Self {
        Self(day.spans().map(|span| (Clock::of(span.start().time()), span.phase())).collect())
    }

    /// A row's open day, as a listing gives it.
    pub fn usual(hours: Option<&Hours>) -> Self {
        let Some(hours) = hours else { return Self(vec![(Clock(0), Phase::NotListed)]) };
        let mut starts = vec![(Clock(0), Phase::Closed)];
        for period in hours.periods() {
            starts.pop_if(|(start, _)| *start == Clock::of(period.start()));
            starts.push((Clock::of(period.start()), period.phase()));
            starts.push((Clock::of_end(period.end()), Phase::Closed));
        }
        starts.pop_if(|(start, _)| *start == Clock::END);
        starts.dedup_by_key(|(_, phase)| *phase);
        Self(starts)
    }

    pub fn all_day(&self) -> Option<Phase> {
        if let [(_, phase)] = self.0[..] { Some(phase) } else { None }
    }

    pub fn is_open(&self) -> bool {
        self.0.iter().any(|(_, phase)| phase.accepts_orders())
    }

    fn intervals(&self) -> impl Iterator<Item = (Clock, Clock, Phase)> + Clone {
        let ends = self.0.iter().skip(1).map(|(start, _)| *start).chain([Clock::END]);
        self.0.iter().zip(ends).map(|(&(start, phase), end)| (start, end, phase))
    }

    /// What is new in this day. The words leave out the old hours, so that rows with different hours
    /// share them: one notice makes all of them "closed from 15:00".
    pub fn news(&self, old: &Self) -> Vec<String> {
        let news = self.intervals().filter_map(|(start, end, phase)| {
            let mut differing = (old.intervals())
                .filter(|&(from, until, was)| was != phase && from < end && start < until)
                .map(|(from, until, _)| (from.max(start), until.min(end)));
            let (from, until) = differing.next()?;
            let until = differing.last().map_or(until, |(_, until)| until);
            Some(match phase {
                Phase::Closed if end == Clock::END => format!("closed from {start}"),
                Phase::Closed if start == Clock(0) => format!("closed until {end}"),
                _ => format!("{phase} {from}-{until}"),
            })
        });
        news.collect()
    }

    /// All of a day that had no hours before.
    pub fn hours(&self) -> String {
        let open = self.intervals().filter(|(.., phase)| *phase != Phase::Closed);
        let open: Vec<_> =
            open.map(|(start, end, phase)| format!("{phase} {start}-{end}")).collect();
        open.join(", ")
    }
}
