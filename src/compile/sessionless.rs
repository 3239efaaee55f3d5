//! The times at which a row takes orders but is in none of its sessions.

use super::sources::Printed;
use crate::{
    layout::Profile,
    model::{Period, SessionRule, Window},
};

/// Whether an amendment leaves a row with such a time, which it did not have before.
pub(crate) fn is_added(before: Option<&Printed>, after: &Printed) -> bool {
    let of = |row: &Printed| windows(row.shape.periods(), &row.terms.sessions);
    of(after).iter().any(|new| {
        let old = before.map(of).unwrap_or_default();
        !old.iter().any(|old| old.start <= new.start && new.end <= old.end)
    })
}

/// The first such time in a finished day.
pub(crate) fn first(profile: &Profile) -> Option<Window> {
    windows(profile.hours.periods(), &profile.sessions).first().copied()
}

/// A row that is not divided into sessions has none.
fn windows(periods: impl Iterator<Item = Period>, sessions: &[SessionRule]) -> Vec<Window> {
    let mut found = Vec::new();
    for period in periods.filter(|period| !sessions.is_empty() && period.phase.accepts_orders()) {
        let Window { mut start, end } = period.window;
        let windows = || sessions.iter().map(|rule| rule.window);
        while start < end {
            if let Some(session) = windows().find(|session| session.contains(start)) {
                start = session.end;
            } else {
                let later = windows().map(|session| session.start).filter(|next| start < *next);
                let until = later.fold(end, Ord::min);
                found.push(Window { start, end: until });
                start = until;
            }
        }
    }
    found
}
