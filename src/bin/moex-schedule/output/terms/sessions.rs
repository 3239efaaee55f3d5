//! The parts of a day that have one session and one set of settlement codes.

use moex_schedule::{Day, Session, SettlementCodes};
use time::Date;

use super::stretch::{Stretch, stretches};

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Sitting {
    pub session: Session,
    /// This and the codes are unknown if they depend on days past the coverage.
    pub trade_date: Option<Date>,
    pub codes: Option<SettlementCodes>,
}

pub fn sittings(day: &Day<'_>) -> Vec<Stretch<Sitting>> {
    let sessions: Vec<_> = day.sessions().collect();
    stretches(day.codes().filter_map(|(span, codes)| {
        // From the last, since an overlay can put one session inside another.
        let own = sessions.iter().rfind(|own| (own.start()..own.end()).contains(&span.start()))?;
        let (session, trade_date) = (own.session(), own.trade_date().ok());
        Some((span, Sitting { session, trade_date, codes: codes.ok() }))
    }))
}
