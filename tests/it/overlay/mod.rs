//! Overlays, and through them the compiler that the build script also runs.

mod amendments;
mod bad_data;
mod bad_lives;
mod bounds;
mod calendars;
mod cases;
mod every_weekend;
mod format_1;
mod frozen;
mod inheritance;
mod instruments;
mod later_data;
mod life_edges;
mod life_limits;
mod limits;
mod lives;
mod markets;
mod namesakes;
mod part_days;
mod random;
mod random_lives;
mod saved_forms;
mod sessions;
mod spellings;
mod stored;
mod warnings;

use moex_schedule::{Mode, OverlayError, Schedule};
use time::Date;

const EXAMPLE: &str = include_str!("../../../examples/overlay.toml");

/// Three lines, so that a body starts on line 4.
const HEADER: &str = "format = 1\nsource = 'a test'\nevidence = 'announced'\n";

fn try_lay(base: &Schedule, body: &str) -> Result<Schedule, OverlayError> {
    base.with_overlay("test.toml", format!("{HEADER}{body}"))
}

fn lay(body: &str) -> Schedule {
    try_lay(Schedule::moex(), body).unwrap_or_else(|error| panic!("{error}"))
}

/// As [`lay`], for a file that must give no warning.
#[track_caller]
fn lay_sound(body: &str) -> Schedule {
    let schedule = lay(body);
    assert_eq!(schedule.warnings(), [], "for:\n{body}");
    schedule
}

/// Its keys start on the third line.
fn amendment(keys: &str) -> String {
    format!("[[amendment]]\nsummary = 'A notice'\n{keys}\n")
}

/// Its keys start on the second line.
fn life(keys: &str) -> String {
    format!("[[life]]\n{keys}\n")
}

/// Checks that there are just these warnings, each with its line and a part of its message.
#[track_caller]
fn assert_warnings(schedule: &Schedule, file: &str, expected: &[(usize, &str)]) {
    let found: Vec<_> = schedule.warnings().iter().map(ToString::to_string).collect();
    assert_eq!(found.len(), expected.len(), "{found:#?}\nare not {expected:#?}");
    for (warning, (line, part)) in schedule.warnings().iter().zip(expected) {
        let text = format!("{file}:{line}: {}; {}", warning.problem(), warning.remedy());
        assert_eq!((warning.file(), warning.line()), (file, Some(*line)), "{warning}");
        assert_eq!(warning.to_string(), text);
        assert!(text.contains(part), "{text}\nlacks {part}");
    }
}

/// A day as text, without its closed time: `opening-auction 09:50:00-09:59:30, ...`.
fn day(schedule: &Schedule, symbol: &str, mode: Mode, date: Date) -> String {
    let instrument = schedule.instrument(symbol).unwrap();
    let Ok(day) = schedule.day(instrument, mode, date) else { return "not covered".into() };
    let clock = |(hour, minute, second)| format!("{hour:02}:{minute:02}:{second:02}");
    let spans: Vec<_> = day.spans().collect();
    if let [all_day] = spans[..] {
        return all_day.phase().to_string();
    }
    let open = spans.iter().filter(|span| span.phase() != moex_schedule::Phase::Closed);
    let text = |span: &moex_schedule::Span| {
        format!("{} {}-{}", span.phase(), clock(span.start().to_hms()), clock(span.end().to_hms()))
    };
    open.map(text).collect::<Vec<_>>().join(", ")
}

/// The opening auction of `fx-2025`, as [`day`] writes it.
const AUCTION: &str =
    "opening-auction 09:50:00-09:59:30, opening-auction-random-end 09:59:30-10:00:00";
