//! Signs in the answers that the file means something other than what it was taken for.

use moex_schedule::{Phase, Timeline};

use super::when::{DAY, MINUTE, MOSCOW_OFFSET, SECOND, Shape, When};

/// Bars are stamped at multiples of this, and single trades mostly are not.
const FINEST_GRID: i64 = 5 * SECOND;
/// Bars that are stamped with their ends meet a close every day. A stray trade at one is rarer.
const MOST_BARS_A_DAY: u64 = (DAY / FINEST_GRID) as u64;

pub struct Doubts {
    rows: u64,
    at_midnight: u64,
    /// The longest part of an hour that every stamp is a multiple of.
    grid: i64,
    /// Rows whose phase accepts no orders.
    shut: u64,
    /// Shut rows that would be open if their stamps were the ends of bars.
    at_a_close: u64,
    /// Shut instants that would be open as the starts of bars.
    before_an_open: u64,
    knows_length: bool,
    opened_by_utc: u64,
    shut_by_utc: u64,
}

impl Doubts {
    pub const fn new() -> Self {
        Self {
            rows: 0,
            at_midnight: 0,
            grid: 60 * MINUTE,
            shut: 0,
            at_a_close: 0,
            before_an_open: 0,
            knows_length: false,
            opened_by_utc: 0,
            shut_by_utc: 0,
        }
    }

    /// `has_bar_prices` says whether the file has columns for an open and a close.
    pub fn observe(
        &mut self,
        timeline: Timeline<'_>,
        when: When,
        phase: Phase,
        has_bar_prices: bool,
    ) {
        let is_open = |when: When| when.phase(timeline).is_ok_and(Phase::accepts_orders);
        let is_shut = !phase.accepts_orders();
        self.rows += 1;
        self.at_midnight += u64::from(when.is_at_midnight);
        if self.is_on_grid() {
            self.grid = common_divisor(when.start, self.grid);
        }
        let may_be_bar = has_bar_prices && when.shape == Shape::Instant && self.grid % MINUTE == 0;
        let as_bar = if may_be_bar {
            When { end: when.start.saturating_add(self.grid), ..when }
        } else {
            when
        };
        // One shut row that UTC does not explain settles it, and spares the later rows a lookup.
        if when.lacks_zone && self.opened_by_utc == self.shut {
            let is_open_in_utc = is_open(as_bar.shifted(MOSCOW_OFFSET));
            self.opened_by_utc += u64::from(is_shut && is_open_in_utc);
            self.shut_by_utc += u64::from(!is_shut && !is_open_in_utc);
        }
        self.shut += u64::from(is_shut);
        if is_shut && self.is_on_grid() && matches!(when.shape, Shape::Instant | Shape::Presumed) {
            let length = when.end.saturating_sub(when.start);
            self.at_a_close += u64::from(is_open(when.shifted(-length.max(1))));
            self.before_an_open += u64::from(may_be_bar && is_open(as_bar));
            self.knows_length = length > 0;
        }
    }

    const fn is_on_grid(&self) -> bool {
        self.grid % FINEST_GRID == 0
    }

    /// The likeliest misreading, if there is any, and the option that mends it.
    pub fn note(&self) -> Option<String> {
        let at_a_close = if self.is_on_grid() { self.at_a_close } else { 0 };
        let fits_ends = 2 * at_a_close >= self.shut && at_a_close * MOST_BARS_A_DAY >= self.rows;
        let fits_starts = self.grid % MINUTE == 0 && 10 * self.before_an_open >= 9 * self.shut;
        let fits_utc = self.opened_by_utc == self.shut && self.shut_by_utc <= self.shut;
        if self.shut == 0 {
            None
        } else if self.at_midnight == self.rows {
            Some(
                "every row is stamped at midnight; if the rows are daily bars, give --bars 1d"
                    .into(),
            )
        } else if fits_starts {
            let ends =
                if fits_ends { ", and --stamp end if the stamps are their ends" } else { "" };
            Some(format!(
                "{} shut only for being read as instants; if the rows are bars, give their length, as \
                 in --bars {}m{ends}",
                rows_are(self.before_an_open),
                self.grid / MINUTE,
            ))
        } else if fits_utc && at_a_close < self.shut {
            let shut = rows_are(self.shut);
            Some(format!(
                "{shut} shut, and would be open if the times were UTC and not Moscow's; if they are, \
                 give --zone UTC"
            ))
        } else if fits_ends {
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

const fn common_divisor(mut one: i64, mut other: i64) -> i64 {
    while other != 0 {
        (one, other) = (other, one.rem_euclid(other));
    }
    one
}

fn rows_are(count: u64) -> String {
    if count == 1 { "1 row is".into() } else { format!("{count} rows are") }
}
