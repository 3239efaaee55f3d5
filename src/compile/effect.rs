//! What an amendment did to one row, for the audit.

use super::{sessionless, sources::Printed};
use crate::model::{Clock, Window};

/// Each flag holds if it did so on any of its dates.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Effect {
    /// It found the row listed, or listed it.
    pub(crate) matched: bool,
    pub(crate) changed: bool,
    pub(crate) listed: bool,
    pub(crate) delisted: bool,
    /// The row had trading, and is left with none.
    pub(crate) emptied: bool,
    /// The row trades until later than it did.
    pub(crate) lengthened: bool,
    /// It lifted a suspension that was meant for particular instruments.
    pub(crate) resumed: bool,
    /// The row ends up suspended on all its dates, so that no hours of it can be seen.
    pub(crate) is_hidden: bool,
    /// When the row's trading ended before it.
    pub(crate) old_close: Option<Clock>,
    /// It made the row take orders at a time that is in none of its sessions.
    pub(crate) outran_sessions: bool,
    /// If so, the first such time that is left once all amendments have applied.
    pub(crate) sessionless: Option<Window>,
}

impl Effect {
    pub(crate) fn note(&mut self, before: Option<&Printed>, after: Option<&Printed>) {
        match (before, after) {
            (None, None) => return,
            (None, Some(_)) => self.listed = true,
            (Some(_), None) => self.delisted = true,
            (Some(before), Some(after)) => {
                let (old, new) = (before.shape.close(), after.shape.close());
                self.emptied |= old.is_some() && new.is_none();
                self.lengthened |= new > old;
                self.old_close = if self.matched { self.old_close } else { old };
            }
        }
        self.outran_sessions |= after.is_some_and(|after| sessionless::is_added(before, after));
        self.matched = true;
    }
}
