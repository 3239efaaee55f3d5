//! The rows that two schedules are compared on.

use std::collections::BTreeSet;

use moex_schedule::{Instrument, Market, Mode, Schedule};

use crate::output::moscow;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct RowKey {
    pub instrument: Instrument,
    pub mode: Mode,
}

/// Every row that either schedule lists on any date, in the order of their names.
pub fn listed(schedules: [&Schedule; 2], market: Market) -> Vec<RowKey> {
    let mut rows = BTreeSet::new();
    for schedule in schedules {
        let (coverage, mut last) = (schedule.coverage(market), Vec::new());
        let dates = moscow::dates(coverage.first(), coverage.last());
        for listing in dates.filter_map(|date| schedule.listing(market, date).ok()) {
            let today: Vec<_> = listing.iter().collect();
            if today != last {
                rows.extend(today.iter().map(|&(instrument, mode)| RowKey { instrument, mode }));
                last = today;
            }
        }
    }
    rows.into_iter().collect()
}
