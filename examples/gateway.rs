//! A gateway's pre-check: SECIDs and board ids from the wire, the sessions of each share, a member's
//! cut-off, a price event, and a notice that is applied while the gateway runs.
//!
//! ```text
//! cargo run --features overlay --example gateway
//! ```

use std::{
    collections::HashMap,
    error::Error,
    sync::{Arc, RwLock},
    time::SystemTime,
};

use moex_schedule::{
    Arrangements, Board, CutOff, Event, Instrument, Market, Order, Phase, Schedule, Session,
};
use time::macros::{date, datetime, time};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// A made-up notice.
const NOTICE: &str = r#"
format = 1
source = "an example"
evidence = "announced"

[[amendment]]
summary = "A short day"
on = 2026-01-15
market = "fx"
closes-by = "16:00"
"#;

struct Gateway {
    /// The lock is held only to clone or replace the pointer.
    schedule: RwLock<Arc<Schedule>>,
    /// Each share with its sessions, from the exchange's reference data.
    shares: HashMap<Instrument, Instrument>,
    member: Arrangements,
    /// Today's, from the market data feed.
    events: Vec<Event>,
}

impl Gateway {
    fn check(&self, secid: &str, board: &str, at: SystemTime) -> Result<Phase> {
        let schedule = Arc::clone(&self.schedule.read().unwrap());
        let board: Board = board.parse()?;
        let instrument = schedule.instrument_on(secid, board)?;
        let instrument = self.shares.get(&instrument).copied().unwrap_or(instrument);
        // A negotiated FX board stands for two modes. A gateway that can tell them apart by the
        // clearing accounts checks the right one; this one wants both to pass.
        let mut passed = None;
        for &mode in board.modes(instrument) {
            let order = Order::new(instrument, mode, at).with_arrangements(self.member);
            passed = Some(schedule.check(order.with_events(&self.events))?);
        }
        Ok(passed.ok_or_else(|| format!("{instrument} does not trade on {board}"))?)
    }

    /// A bad notice is an error, and leaves the old schedule in place.
    fn reload(&self, notice: &str) -> Result<()> {
        let schedule = Schedule::moex().with_overlay("notice.toml", notice)?;
        *self.schedule.write().unwrap() = Arc::new(schedule);
        Ok(())
    }

    fn show(&self, secid: &str, board: &str, clock: &str) -> Result<()> {
        let at = chrono::DateTime::parse_from_rfc3339(&format!("2026-01-15T{clock}+03:00"))?;
        match self.check(secid, board, at.into()) {
            Ok(phase) => println!("{clock} {secid:<12} {board:<6}  passes in {phase}"),
            Err(reason) => println!("{clock} {secid:<12} {board:<6}  {reason}"),
        }
        Ok(())
    }
}

/// A share as it comes from the wire, and the same with its sessions.
fn admitted(ticker: &str, sessions: &[Session]) -> Result<(Instrument, Instrument)> {
    let bare = Schedule::moex().instrument_on(ticker, "TQBR".parse()?)?;
    Ok((bare, Instrument::russian_share(ticker, sessions)?))
}

fn main() -> Result<()> {
    let (today, coverage) = (date!(2026 - 01 - 15), Schedule::moex().coverage(Market::Fx));
    if today > coverage.confirmed_through() {
        eprintln!(
            "warning: the schedule is confirmed only through {}",
            coverage.confirmed_through()
        );
    }
    let gateway = Gateway {
        schedule: RwLock::new(Arc::new(Schedule::moex().clone())),
        shares: HashMap::from([
            admitted("SBER", &[Session::Morning, Session::Evening, Session::Weekend])?,
            admitted("ABIO", &[])?,
        ]),
        member: Arrangements::new().with(CutOff::StandingInstruction, time!(15:15)),
        events: vec![Event::price_adjustment(
            Instrument::CNYRUB_TOM,
            datetime!(2026-01-15 12:00 +3),
        )],
    };
    gateway.show("CNYRUB_TOM", "CETS", "09:49:59")?;
    gateway.show("CNYRUB_TOM", "CETS", "09:50:00")?;
    gateway.show("CNYRUB_TOM", "CETS", "12:05:00")?;
    gateway.show("USD000UTSTOM", "CETS", "12:05:00")?;
    gateway.show("USD000UTSTOM", "CNGD", "12:05:00")?;
    gateway.show("CNY000000TOD", "CETS", "15:15:00")?;
    gateway.show("CNYRUB_TOM", "CETS", "16:30:00")?;
    gateway.show("SBER", "TQBR", "21:00:00")?;
    gateway.show("ABIO", "TQBR", "21:00:00")?;
    gateway.show("SiH6", "SPBFUT", "14:02:00")?;
    gateway.show("SiH6", "SPBFUT", "21:00:00")?;

    gateway.reload(NOTICE)?;
    println!("after the notice:");
    gateway.show("CNYRUB_TOM", "CETS", "16:30:00")
}
