//! What a gateway does: another instrument on each call, through a function that is not inlined.

use std::hint::black_box;

use moex_schedule::{Instrument, Market, Mode, Order, Schedule, ToInstant};
use time::{
    Date, SignedDuration, Timestamp,
    macros::{date, datetime, offset},
};

use crate::{
    checks::act_on,
    instants::{COUNT, random, total, years},
    stopwatch::{Contender, Stopwatch, Target, contender},
};

const BOOK: usize = 750;
/// The date on which all of the book is listed. Some of it is not on others of that year.
pub const LISTED_ON: Date = date!(2026 - 06 - 01);
const UNDERLYINGS: &str = "Si Eu CR ED UC RI MX MM BR NG GD SV PT PD SR SP GZ LK RN GK VB MN NM CH \
    AF AL TT SN SG HY FS ME MT RT PZ PH YD TB X5 AK IR MC MG PI RL SS SO SZ TN VK WU SF NA HS SX DX";

type Query<T = Timestamp> = (Instrument, T);

pub fn shares() -> Vec<Instrument> {
    Schedule::moex().listing(Market::RussianShares, LISTED_ON).unwrap().symbols().collect()
}

pub fn contracts() -> Vec<Instrument> {
    let months = ["M6", "U6", "Z6", "H7", "M7", "U7", "Z7", "N6", "Q6", "V6"];
    let of_month = |month| UNDERLYINGS.split_whitespace().map(move |code| format!("{code}{month}"));
    let is_live = |contract: &Instrument| {
        let noon = LISTED_ON.midnight().assume_offset(offset!(+3)) + SignedDuration::hours(12);
        Schedule::moex().check(Order::new(*contract, Mode::Main, noon)).is_ok()
    };
    months.into_iter().flat_map(of_month).map(|it| it.parse().unwrap()).filter(is_live).collect()
}

/// Every share, fund and FX instrument of the order books, and contracts to fill it up.
pub fn book() -> Vec<Instrument> {
    let fx = Schedule::moex().listing(Market::Fx, LISTED_ON).unwrap();
    let fx = fx.iter().filter(|(_, mode)| *mode == Mode::Main).map(|(instrument, _)| instrument);
    let book: Vec<_> = fx.chain(shares()).chain(contracts()).take(BOOK).collect();
    assert_eq!(book.len(), BOOK);
    book
}

pub fn queries(book: &[Instrument]) -> Vec<Query> {
    let mut rng = fastrand::Rng::with_seed(9);
    random(years(2026..2027)).into_iter().map(|at| (*rng.choice(book).unwrap(), at)).collect()
}

/// One division, and one load by a key that changes.
fn floor() -> Contender<'static> {
    const DAYS: usize = 365;
    #[inline(never)]
    fn load(days: &[u8], origin: i64, key: usize, at: Timestamp) -> u8 {
        days[key * DAYS + ((at.as_seconds() - origin) as u64 / 86_400) as usize]
    }
    let mut rng = fastrand::Rng::with_seed(9);
    let instants = random(years(2026..2027)).into_iter();
    let queries: Vec<_> = instants.map(|at| (rng.usize(..BOOK), at)).collect();
    let (days, origin) = (vec![1_u8; BOOK * DAYS], years(2026..2027).start);
    contender("gateway's floor", COUNT, move || {
        let (days, origin) = black_box((&days[..], origin));
        total(&queries, |(key, at)| load(days, origin, key, at))
    })
}

#[inline(never)]
pub fn phase<T: ToInstant>(schedule: &Schedule, mode: Mode, instrument: Instrument, at: T) -> u8 {
    schedule.phase_at(instrument, mode, at).map_or(u8::MAX, |phase| phase as u8)
}

#[inline(never)]
fn span(schedule: &Schedule, mode: Mode, instrument: Instrument, at: Timestamp) -> u8 {
    schedule.span_at(instrument, mode, at).map_or(u8::MAX, |span| black_box(span).phase() as u8)
}

#[inline(never)]
fn verdict(schedule: &Schedule, mode: Mode, instrument: Instrument, at: Timestamp) -> u8 {
    act_on(schedule.check(Order::new(instrument, mode, at)))
}

#[inline(never)]
fn year_back(schedule: &Schedule, mode: Mode, instrument: Instrument, date: Date) -> u8 {
    schedule.timeline(instrument, mode).add_trade_dates(date, -250).map_or(0, Date::day)
}

#[inline(never)]
fn sessions(schedule: &Schedule, mode: Mode, instrument: Instrument, date: Date) -> u8 {
    schedule
        .day(instrument, mode, date)
        .map_or(0, |day| day.sessions().map(black_box).count() as u8)
}

/// A macro, so that the call is a direct one, as the floor's is. A function that is passed as a
/// closure would get every argument by way of the stack.
macro_rules! asking {
    ($name:literal, $schedule:expr, $queries:expr, $ask:ident) => {{
        let (schedule, queries) = ($schedule, $queries);
        $crate::stopwatch::contender($name, queries.len(), move || {
            let (schedule, mode) = std::hint::black_box((schedule, moex_schedule::Mode::Main));
            $crate::instants::total(queries, |(of, at)| $ask(schedule, mode, of, at))
        })
    }};
}
pub(crate) use asking;

pub fn measure(watch: &mut Stopwatch) {
    let (moex, mut rng) = (Schedule::moex(), fastrand::Rng::with_seed(10));
    let mixed = queries(&book());
    let offsets: Vec<_> = mixed.iter().map(|(of, at)| (*of, at.to_offset(offset!(+3)))).collect();
    let near_edge = |&(instrument, at): &Query| {
        let edge = moex.span_at(instrument, Mode::Main, at).ok()?.end();
        let near = edge + SignedDuration::milliseconds(rng.i64(-1000..1000));
        let near = Timestamp::from_nanoseconds(near.unix_timestamp_nanos()).ok()?;
        (edge < datetime!(2027-01-01 0:00 +3)).then_some((instrument, near))
    };
    let edges: Vec<_> = mixed.iter().filter_map(near_edge).collect();
    let with_sessions = |it: &Instrument| format!("{it}/main+evening").parse().unwrap_or(*it);
    let stated = queries(&book().iter().map(with_sessions).collect::<Vec<_>>());
    let dates: Vec<_> = offsets.iter().map(|(of, at)| (*of, at.date())).collect();
    let has_year = |&(of, date): &Query<Date>| year_back(moex, Mode::Main, of, date) > 0;
    let years: Vec<_> = dates.iter().copied().filter(has_year).collect();

    watch.race([
        floor(),
        asking!("phase_at", moex, &mixed, phase),
        asking!("with an OffsetDateTime", moex, &offsets, phase),
        asking!("within a second of an edge", moex, &edges, phase),
        asking!("with stated sessions", moex, &stated, phase),
        asking!("check", moex, &mixed, verdict),
        asking!("span_at", moex, &mixed, span),
        asking!("250 trade dates back", moex, &years, year_back),
        asking!("a day and its sessions", moex, &dates, sessions),
    ]);
    watch.compare("phase_at", "gateway's floor", Target::AtMost(3.0));
    watch.compare("span_at", "gateway's floor", Target::AtMost(12.0));
    watch.compare("250 trade dates back", "phase_at", Target::AtMost(100.0));
    for name in [
        "with an OffsetDateTime",
        "within a second of an edge",
        "with stated sessions",
        "check",
        "a day and its sessions",
    ] {
        watch.compare(name, "phase_at", Target::None);
    }
}
