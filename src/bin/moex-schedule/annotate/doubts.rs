//! Signs in the answers that the file means something other than what it was taken for.

use moex_schedule::{Phase, Timeline};

use super::when::{MOSCOW_OFFSET, SECOND, Shape, When};

/// Bars are stamped at multiples of this, and single trades mostly are not.
const BAR_GRID: i64 = 5 * SECOND;

#[derive(Default)]
pub struct Doubts {
    rows: u64,
    at_midnight: u64,
    off_grid: u64,
    /// Rows whose phase accepts no orders.
    shut: u64,
    /// Shut rows that would be open if their stamps were the ends of bars.
    at_a_close: u64,
    knows_length: bool,
    opened_by_utc: u64,
    shut_by_utc: u64,
}

impl Doubts {
    pub fn observe(&mut self, timeline: Timeline<'_>, when: When, phase: Phase) {
        let is_open = |when: When| when.phase(timeline).is_ok_and(Phase::accepts_orders);
        let is_shut = !phase.accepts_orders();
        self.rows += 1;
        self.at_midnight += u64::from(when.is_at_midnight);
        self.off_grid += u64::from(when.start % BAR_GRID != 0);
        // One shut row that UTC does not explain settles it, and spares the later rows a lookup.
        if when.lacks_zone && self.opened_by_utc == self.shut {
            let is_open_in_utc = is_open(when.shifted(MOSCOW_OFFSET));
            self.opened_by_utc += u64::from(is_shut && is_open_in_utc);
            self.shut_by_utc += u64::from(!is_shut && !is_open_in_utc);
        }
        self.shut += u64::from(is_shut);
        if is_shut && self.off_grid == 0 && matches!(when.shape, Shape::Instant | Shape::Presumed) {
            let length = when.end.saturating_sub(when.start);
            self.at_a_close += u64::from(is_open(when.shifted(-length.max(1))));
            self.knows_length = length > 0;
        }
    }

    /// The likeliest misreading, if there is any, and the option that mends it.
    pub fn note(&self) -> Option<String> {
        let at_a_close = if self.off_grid == 0 { self.at_a_close } else { 0 };
        let fits_utc = self.opened_by_utc == self.shut && self.shut_by_utc <= self.shut;
        if self.shut == 0 {
            None
        } else if self.at_midnight == self.rows {
            Some(
                "every row is stamped at midnight; if the rows are daily bars, give --bars 1d"
                    .into(),
            )
        } else if fits_utc && at_a_close < self.shut {
            let shut = rows_are(self.shut);
            Some(format!(
                "{shut} shut, and would be open if the times were UTC and not Moscow's; if they are, \
                 give --zone UTC"
            ))
        } else if 2 * at_a_close >= self.shut {
            let length = if self.knows_length { "" } else { ", and their length with --bars" };
            Some(format!(
                "{} shut only for being stamped at a close; if the stamps are the ends of bars, give \
                 --stamp end{length}",
                rows_are(at_a_close),
            ))
        } else {
            None
        }
    }
}

fn rows_are(count: u64) -> String {
    if count == 1 { "1 row is".into() } else { format!("{count} rows are") }
}
