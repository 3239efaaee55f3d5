//! The length of a file's bars, from the step that their stamps keep.

use std::collections::{BTreeMap, HashMap};

use moex_schedule::Instrument;

use super::{
    bars::Length,
    when::{DAY, MINUTE, SECOND},
};

const WEEK: i64 = 7 * DAY;
/// It stands for any gap of about a month.
const MONTH: i64 = 30 * DAY;

#[derive(Debug, Default, PartialEq)]
pub struct Steps {
    pub common: Option<Length>,
    /// Symbols that clearly keep another.
    own: BTreeMap<Instrument, Length>,
}

impl Steps {
    /// Each symbol's stamps may come in any order.
    pub fn of(stamps: HashMap<Instrument, Vec<i64>>) -> Self {
        let (mut all, mut own) = (Vec::new(), BTreeMap::new());
        // The more symbols there are, the likelier one is to keep a step by chance.
        let least = stamps.len().clamp(3, 16);
        for (instrument, mut stamps) in stamps {
            stamps.sort_unstable();
            stamps.dedup();
            let gaps = stamps.windows(2).map(|pair| pair[1].saturating_sub(pair[0]));
            let gaps: Vec<_> =
                gaps.map(|gap| if (gap - MONTH).abs() <= 4 * DAY { MONTH } else { gap }).collect();
            all.extend(&gaps);
            // A symbol that seldom trades has long gaps too, but they are not mostly the same.
            let usual = (gaps.len() / 2).max(least);
            own.extend(step(gaps, usual).map(|length| (instrument, length)));
        }
        let common = step(all, 2);
        own.retain(|_, length| Some(*length) != common);
        Self { common, own }
    }

    #[inline]
    pub fn length(&self, instrument: Instrument) -> Option<Length> {
        self.own.get(&instrument).copied().or(self.common)
    }

    /// As in `5m, 1h for GAZP`. It is empty if there is no step.
    pub fn words(&self) -> String {
        let own =
            self.own.iter().map(|(symbol, length)| format!("{length} for {}", symbol.as_str()));
        let lengths: Vec<_> = self.common.iter().map(Length::to_string).chain(own).collect();
        lengths.join(", ")
    }
}

/// The shortest gap that recurs and that most of the others are multiples of. Nights, days with no
/// trade and a few stray rows do not hide it.
fn step(mut gaps: Vec<i64>, least: usize) -> Option<Length> {
    gaps.sort_unstable();
    let runs = || gaps.chunk_by(|one, other| one == other);
    let least = least.max(runs().map(<[_]>::len).max()? / 10);
    runs().filter(|run| run.len() >= least).find_map(|run| {
        let step = run[0];
        let multiples = gaps.iter().filter(|gap| *gap % step == 0).count();
        let shorter = gaps.partition_point(|gap| *gap < step);
        let is_kept = 3 * multiples >= 2 * gaps.len() && 3 * shorter < multiples;
        // Stamps in whole seconds are all multiples of one, so a short step must be a common one.
        let is_plain = step % MINUTE == 0 || (step % SECOND == 0 && 4 * run.len() >= gaps.len());
        match step {
            _ if !is_kept || !is_plain => None,
            ..DAY => Some(Length::Seconds((step / SECOND) as u32)),
            DAY | WEEK => Some(Length::Days((step / DAY) as u32)),
            _ => (step == MONTH).then_some(Length::Month),
        }
    })
}
