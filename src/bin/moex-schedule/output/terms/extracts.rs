//! When the extracts of a day's trades come.

use moex_schedule::{Arrangements, CutOff, Day, Extract, NotCovered, Timing};
use time::{OffsetDateTime, SignedDuration, Time};

use super::stretch::{Stretch, stretches};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Arrival {
    At(Extract),
    /// From the trade itself, which is made after the printed time.
    AtOnce,
    /// By a time on a business day that is not covered.
    NotCovered,
}

pub struct Extracts {
    /// By the time of the trade.
    pub usual: Vec<Stretch<Arrival>>,
    /// Each early end that brings the extract of the member's last trade forward, with that extract.
    pub after_early_end: Vec<(Time, Extract)>,
    pub after_notice: Option<SignedDuration>,
}

impl Arrival {
    fn of(extract: Result<Extract, NotCovered>, trade: OffsetDateTime) -> Self {
        match extract {
            Ok(extract) if extract.at() == trade => Self::AtOnce,
            Ok(extract) => Self::At(extract),
            Err(_) => Self::NotCovered,
        }
    }

    pub const fn timing(self) -> Timing {
        match self {
            Self::At(extract) => extract.timing(),
            Self::AtOnce => Timing::From,
            Self::NotCovered => Timing::By,
        }
    }

    pub const fn is_inferred(self) -> bool {
        match self {
            Self::At(extract) => extract.is_inferred(),
            Self::AtOnce => true,
            Self::NotCovered => false,
        }
    }
}

impl Extracts {
    /// An early end that only another mode offers may move this mode's extract, so the caller gives
    /// the times to try.
    pub fn of(day: &Day<'_>, early_ends: impl Iterator<Item = Time>) -> Self {
        let usual =
            stretches(day.extracts().map(|(span, due)| (span, Arrival::of(due, span.start()))));
        let after_early_end = |end: Time| {
            let member = day.with_arrangements(Arrangements::new().with(CutOff::EarlyEnd, end));
            let last = usual.iter().rfind(|stretch| stretch.start.time() < end)?;
            let trade = last.end.min(last.start.replace_time(end)) - SignedDuration::SECOND;
            let extract = member.ok()?.extract(trade).ok()?;
            (day.extract(trade) != Ok(extract)).then_some((end, extract))
        };
        let after_early_end = early_ends.filter_map(after_early_end).collect();
        let notice = day.spans().next().map(|span| span.start());
        let after_notice = notice.and_then(|at| Some(day.extract_after_notice(at).ok()?.at() - at));
        Self { usual, after_early_end, after_notice }
    }
}
