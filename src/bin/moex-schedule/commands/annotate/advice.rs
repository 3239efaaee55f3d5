//! Other readings of the file, and the one that its rows bear out.
//!
//! Rows are seldom stamped when the market is shut. A reading that opens most of those that are, and
//! shuts hardly any others, is likely to be the true one.

use moex_schedule::{Phase, Schedule, Timeline};

use super::{
    bars::{Edge, Length},
    placed::Placed,
    when::{DAY, Kind, SECOND, When},
};

/// What may have been misread, which one option mends.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Misreading {
    Days,
    Ends,
    Utc,
    TradeDates,
}

/// Of two that fit equally well, the earlier is named.
const READINGS: [&[Misreading]; 6] = {
    use Misreading::{Days, Ends, TradeDates, Utc};
    [&[Days], &[Ends], &[Utc], &[TradeDates], &[Utc, Ends], &[Ends, TradeDates]]
};
/// After this many rows a sample is weighed, in which each row stands for `WEIGHT`.
const ROWS_WEIGHED_IN_FULL: u64 = 1 << 14;
const WEIGHT: u64 = 1 << 7;
/// Bars are stamped at multiples of this, and single trades mostly are not.
const FINEST_GRID: i64 = 5 * SECOND;
/// Bars that are stamped with their ends meet a close every day. A stray trade at one is rarer.
const MOST_BARS_A_DAY: u64 = (DAY / FINEST_GRID) as u64;

impl Misreading {
    /// The row with this mended, or none if the row speaks against it.
    fn mend(self, when: When, timeline: Timeline<'_>) -> Option<When> {
        match (self, when.kind) {
            (Self::Days, Kind::Instant) => {
                when.is_at_midnight.then(|| when.day(Length::Days(1), None))
            }
            (Self::Ends, Kind::Instant) => {
                (when.start % FINEST_GRID == 0).then(|| when.bar(1, Some(Edge::End)))
            }
            (Self::Ends, Kind::Presumed) => Some(when.bar(when.length(), Some(Edge::End))),
            (Self::Utc, _) => Some(when.shifted(when.shift_if_utc)),
            (Self::TradeDates, _) if when.may_have_trade_date => Some(when.on_calendar(timeline)),
            _ => Some(when),
        }
    }

    /// What would be so, and the option that says it.
    const fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Days => ("the rows are daily bars", "--bars 1d"),
            Self::Ends => ("the stamps are the ends of bars", "--stamp end"),
            Self::Utc => ("the times are UTC", "--zone UTC"),
            Self::TradeDates => ("the dates are trade dates", "--trade-dates"),
        }
    }
}

/// Counts of rows that speak for a reading, and against it.
#[derive(Debug, Clone, Copy, Default)]
struct Votes {
    pro: u64,
    contra: u64,
}

#[derive(Default)]
pub struct Advice {
    rows: u64,
    shut: u64,
    /// The shut rows as the sample counts them.
    weighed_shut: u64,
    votes: [Votes; READINGS.len()],
    has_instants: bool,
    last_start: Option<i64>,
    /// It is negative in a file that runs backwards.
    trend: i64,
    /// Futures' evenings once belonged to the next day. A file that dates them so has each evening
    /// before the morning of the same date.
    evening_first: Votes,
}

impl Advice {
    /// `earlier` is the start of the last row of the same symbol.
    #[inline]
    pub fn observe(&mut self, schedule: &Schedule, row: &Placed, earlier: Option<i64>) {
        let Placed { instrument, mode, when, phase } = *row;
        self.rows += 1;
        self.shut += u64::from(!is_open(when, phase));
        // The multiplier scatters the sample, so that it falls in step with no file.
        let is_drawn = self.rows.wrapping_mul(0x9E37_79B9_7F4A_7C15) < u64::MAX / WEIGHT;
        let weight =
            if self.rows <= ROWS_WEIGHED_IN_FULL { 1 } else { WEIGHT * u64::from(is_drawn) };
        if weight > 0 {
            self.weigh(schedule.timeline(instrument, mode), when, phase, weight);
        }
        if let Some(back) =
            earlier.filter(|_| when.may_have_trade_date).map(|it| it.saturating_sub(when.start))
        {
            // A step against the file's direction is rare, and is not left to the sample.
            let weight = if back.signum() == self.trend.signum() { 1 } else { weight };
            if weight > 0 && when.shifted(back).day_number() == when.day_number() {
                self.weigh_order(schedule.timeline(instrument, mode), when, back, weight);
            }
        }
        self.trend +=
            self.last_start.replace(when.start).map_or(0, |last| when.start.cmp(&last) as i64);
    }

    fn weigh(&mut self, timeline: Timeline<'_>, when: When, phase: Phase, weight: u64) {
        let was_open = is_open(when, phase);
        self.weighed_shut += weight * u64::from(!was_open);
        self.has_instants |= when.kind == Kind::Instant;
        for (reading, votes) in READINGS.iter().zip(&mut self.votes) {
            let mended = reading.iter().try_fold(when, |when, it| it.mend(when, timeline));
            let is_open =
                mended.is_some_and(|it| it.phase(timeline).is_ok_and(|phase| is_open(it, phase)));
            votes.pro += weight * u64::from(is_open && !was_open);
            votes.contra += weight * u64::from(mended.is_none() || (was_open && !is_open));
        }
    }

    fn weigh_order(&mut self, timeline: Timeline<'_>, when: When, back: i64, weight: u64) {
        if let Some((own, earlier)) =
            when.trade_date(timeline).zip(when.shifted(back).trade_date(timeline))
        {
            self.evening_first.pro += weight * u64::from(own < earlier);
            self.evening_first.contra += weight * u64::from(own > earlier);
        }
    }

    /// Every option of the best reading, if any is good. `lacks_length` says that the rows look like
    /// bars, and were read as instants.
    pub fn note(&self, lacks_length: bool) -> Option<String> {
        let Votes { pro, contra } = self.evening_first;
        let order =
            if self.trend < 0 { Votes { pro: contra, contra: pro } } else { self.evening_first };
        let good = READINGS.iter().zip(self.votes).filter_map(|(reading, votes)| {
            let order =
                if reading.contains(&Misreading::TradeDates) { order } else { Votes::default() };
            let (pro, contra) = (votes.pro + order.pro, votes.contra + order.contra);
            let explains_most = 2 * pro > self.weighed_shut + order.pro;
            // A tenth, or one stray row beside three.
            let shuts_few = 10 * contra <= pro + 7;
            let is_chance =
                reading.contains(&Misreading::Ends) && pro * MOST_BARS_A_DAY < self.rows;
            (explains_most && shuts_few && !is_chance)
                .then(|| (reading, pro - contra, order.pro > votes.pro))
        });
        let shut = if self.shut == 1 {
            "1 row is shut".into()
        } else {
            format!("{} rows are shut", self.shut)
        };
        let Some((reading, _, is_by_order)) = good.rev().max_by_key(|(_, lead, _)| *lead) else {
            return (lacks_length && self.weighed_shut > 0).then(|| {
                format!(
                    "{shut}, read as instants; if the rows are bars, give their length with --bars"
                )
            });
        };
        let sign = if is_by_order {
            "an evening comes before the morning of the same date"
        } else {
            &shut
        };
        let (causes, options): (Vec<_>, Vec<_>) = reading.iter().map(|it| it.words()).unzip();
        let needs_length = !reading.contains(&Misreading::Days)
            && (lacks_length || (self.has_instants && reading.contains(&Misreading::Ends)));
        Some(format!(
            "{sign}, which is explained if {}; if so, give {}{}",
            causes.join(" and "),
            options.join(" "),
            if needs_length { ", and the length of the bars with --bars" } else { "" },
        ))
    }
}

/// An order needs only to be accepted, but a bar needs a trade.
const fn is_open(when: When, phase: Phase) -> bool {
    if when.length() < SECOND { phase.accepts_orders() } else { phase.trades_can_print() }
}
