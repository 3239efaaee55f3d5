//! Every way through `check`. The instrument changes on each call, so nothing moves out of a loop.

use std::{hint::black_box, ops::Range};

use moex_schedule::{
    Arrangements, CutOff, Event, Instrument, Mode, Order, Phase, Rejection, Schedule,
    SettlementCode,
};
use time::{
    OffsetDateTime, SignedDuration, Timestamp,
    macros::{datetime, time},
};

use crate::{
    instants::{fx_rows, total, years},
    stopwatch::{Contender, Stopwatch, Target, contender},
};

const ORDERS: usize = 4096;

type Query = (Instrument, Mode, Timestamp);
type Verdict = Result<Phase, Rejection>;

/// Random orders in these rows and Unix seconds, of those that are wanted.
fn orders(
    rows: &[(Instrument, Mode)],
    seconds: Range<i64>,
    is_wanted: impl Fn(Order) -> bool,
) -> Vec<Query> {
    let mut rng = fastrand::Rng::with_seed(5);
    let random = std::iter::repeat_with(|| {
        let (instrument, mode) = *rng.choice(rows).unwrap();
        (instrument, mode, Timestamp::new(rng.i64(seconds.clone()), 0).unwrap())
    });
    random.filter(|query| is_wanted(order(*query))).take(ORDERS).collect()
}

#[inline(always)]
fn order<'a>((instrument, mode, at): Query) -> Order<'a> {
    Order::new(instrument, mode, at)
}

fn verdict(order: Order) -> Verdict {
    Schedule::moex().check(order)
}

/// A caller tells the verdicts apart, so the optimiser must not drop the work of finding one.
#[inline(always)]
pub fn act_on(verdict: Verdict) -> u8 {
    match verdict {
        Ok(phase) => phase as u8,
        Err(rejection) => {
            black_box(&rejection);
            0
        }
    }
}

fn checking<'a, T: Copy>(
    name: &'static str,
    inputs: &'a [T],
    order: impl Fn(T) -> Order<'a> + 'a,
) -> Contender<'a> {
    contender(name, inputs.len(), move || {
        let moex = black_box(Schedule::moex());
        total(inputs, |input| act_on(moex.check(order(input))))
    })
}

pub fn verdicts(watch: &mut Stopwatch) {
    let rows = fx_rows();
    let member = black_box(Arrangements::new().with(CutOff::StandingInstruction, time!(18:00)));
    let open = orders(&rows, years(2020..2027), |it| verdict(it.with_arrangements(member)).is_ok());
    let rejected = |is_wanted: fn(Rejection) -> bool| {
        orders(&rows, years(2020..2027), |order| verdict(order).is_err_and(is_wanted))
    };
    let closed = rejected(|it| it == Rejection::Closed);
    let holiday = rejected(|it| matches!(it, Rejection::Holiday(_)));
    let paused = rejected(|it| it == Rejection::Break);
    let suspended = rejected(|it| it == Rejection::Suspended);

    let shares = ["AAPL-RM", "TSLA-RM", "YNDX", "QIWI"].map(|it| it.parse().unwrap());
    let shares = shares.map(|share| (share, Mode::Negotiated));
    let codes: [SettlementCode; 3] = ["T0", "B1", "B2"].map(|it| it.parse().unwrap());
    let takes_all = |order: Order| codes.iter().all(|code| verdict(order.with_code(*code)).is_ok());
    let coded = orders(&shares, years(2021..2022), takes_all);
    let coded: Vec<_> = coded.into_iter().zip(codes.into_iter().cycle()).collect();

    watch.race([
        contender("phase_at when open", ORDERS, || {
            let moex = black_box(Schedule::moex());
            total(&open, |(instrument, mode, at)| {
                moex.phase_at(instrument, mode, at).unwrap() as u8
            })
        }),
        checking("check that passes", &open, order),
        checking("with a cut-off", &open, |it| order(it).with_arrangements(member)),
        checking("rejected as closed", &closed, order),
        checking("rejected for a holiday", &holiday, order),
        checking("rejected for a break", &paused, order),
        checking("rejected as suspended", &suspended, order),
        checking("with a settlement code", &coded, |(it, code)| order(it).with_code(code)),
    ]);
    watch.compare("check that passes", "phase_at when open", Target::AtMost(3.0));
    watch.compare("with a cut-off", "check that passes", Target::None);
    for name in [
        "rejected as closed",
        "rejected for a holiday",
        "rejected for a break",
        "rejected as suspended",
    ] {
        watch.compare(name, "check that passes", Target::AtMost(4.0));
    }
    watch.compare("with a settlement code", "check that passes", Target::AtMost(6.0));
}

const OPEN: OffsetDateTime = datetime!(2026-01-15 10:00 +3);
/// Forty auctions, eleven minutes apart, fit in it.
const EVENTFUL: SignedDuration = SignedDuration::minutes(440);

/// For each book, so many events at even steps.
fn lists(books: &[(Instrument, Mode)], count: u32) -> Vec<Vec<Event>> {
    let list = |book| {
        (0..count).map(move |step| Event::price_adjustment(book, OPEN + EVENTFUL * step / count))
    };
    books.iter().map(|(book, _)| list(*book).collect()).collect()
}

/// The orders come after the last event, so that every event has to be considered.
pub fn events(watch: &mut Stopwatch) {
    let book = |symbol: &str| (symbol.parse().unwrap(), Mode::Main);
    let books = ["CNYRUB_TOM", "KZTRUB_TOM", "GLDRUB_TOM", "SLVRUB_TOM"].map(book);
    let strangers = ["BYNRUB_TOM", "TRYRUB_TOM", "PLTRUB_TOM", "PLDRUB_TOM"].map(book);
    let start = (OPEN + EVENTFUL).unix_timestamp();
    let late = orders(&books, start..start + 1200, |order| verdict(order).is_ok());
    let open = orders(&fx_rows(), years(2020..2027), |order| verdict(order).is_ok());

    let (others, own, many) = (lists(&strangers, 40), lists(&books, 40), lists(&books, 1024));
    let repeated: Vec<_> = lists(&books, 1).iter().map(|list| list.repeat(1024)).collect();
    let two_feeds: Vec<_> = lists(&books, 20).iter().map(|list| list.repeat(2)).collect();
    let mut shuffled = many.clone();
    shuffled.iter_mut().for_each(|list| fastrand::Rng::with_seed(6).shuffle(list));

    let all = [&others, &own, &two_feeds, &many, &repeated, &shuffled].map(|lists| {
        let list = |of| &lists[books.iter().position(|(book, _)| *book == of).unwrap()][..];
        let count = ORDERS * 10 / lists[0].len();
        late.iter().take(count).map(|query| (*query, list(query.0))).collect::<Vec<_>>()
    });
    let with =
        |name, index: usize| checking(name, &all[index], |(it, list)| order(it).with_events(list));
    watch.race([
        checking("check that passes", &open, order),
        with("40 events of other instruments", 0),
        with("40 events of its own", 1),
        with("the same 20 events from two feeds", 2),
        with("1024 events of its own", 3),
        with("one event 1024 times", 4),
        with("1024 events, shuffled", 5),
    ]);
    watch.compare("40 events of other instruments", "check that passes", Target::AtMost(15.0));
    watch.compare("40 events of its own", "check that passes", Target::AtMost(50.0));
    watch.compare("the same 20 events from two feeds", "40 events of its own", Target::None);
    for name in ["1024 events of its own", "one event 1024 times"] {
        watch.compare(name, "40 events of its own", Target::AtMost(1024.0 / 40.0));
    }
    watch.compare("1024 events, shuffled", "1024 events of its own", Target::None);
}
