//! A file means the same among the bundled ones as it does laid over them.

use time::macros::datetime;

use super::{FILES, Input, Place, Schedule, Sources, View};
use crate::{Mode, Phase};

#[test]
fn a_bundled_amendment_may_name_one_ticker() {
    let notice = ("notice.toml", include_str!("../../tests/data/cases/overlays/one-ticker.toml"));
    let inputs: Vec<_> =
        FILES.iter().chain([&notice]).map(|(name, text)| Input { name, text }).collect();
    let sources = Sources::default().with_layer(&inputs).unwrap();
    let (tables, warnings) = sources.compile(&View::Operated, &Place::whole("schedules")).unwrap();
    assert_eq!(warnings, []);
    let schedule = Schedule { tables, edition: None, overlaid: None };
    let (that_day, next_day) = (datetime!(2026-12-10 12:00 +3), datetime!(2026-12-11 12:00 +3));
    for (symbol, expected) in [
        ("SBER", [Phase::Suspended, Phase::Trading]),
        ("SBER@TQBR", [Phase::Suspended, Phase::Trading]),
        ("SBER/main", [Phase::Suspended, Phase::Trading]),
        ("GAZP", [Phase::Trading; 2]),
        ("YNDX@TQBR", [Phase::NotListed; 2]),
    ] {
        let instrument = schedule.instrument(symbol).unwrap();
        let found = [that_day, next_day].map(|at| schedule.phase_at(instrument, Mode::Main, at));
        assert_eq!(found, expected.map(Ok), "{symbol}");
    }
}
