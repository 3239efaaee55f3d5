//! What a file says once: defaults, patterns, and eras that end where the next one starts.

use moex_schedule::{Evidence, Instrument, Mode, Schedule};
use time::{Date, macros::date};

use super::{amendment, assert_warnings, day, lay, lay_sound, try_lay};

/// Three lines.
const DEFAULTS: &str = "[defaults.amendment]\ninstruments = 'CNYRUB_TOM'\nmodes = 'main'\n";

fn yuan(schedule: &Schedule, date: Date) -> String {
    day(schedule, "CNYRUB_TOM", Mode::Main, date)
}

#[track_caller]
fn assert_refused(body: &str, expected: &str) {
    let error = try_lay(Schedule::moex(), body).map(drop).unwrap_err().to_string();
    assert!(error.contains(expected), "{error}\nlacks {expected}");
}

#[test]
fn own_key_wins_over_the_pattern_and_the_pattern_over_the_defaults() {
    let schedule = lay_sound(
        &[
            format!("{DEFAULTS}hours = '10:00-11:00'\nevidence = 'observed'\n"),
            "[pattern.longer]\nhours = '10:00-12:00'\n".into(),
            amendment("on = 2026-01-13"),
            amendment("on = 2026-01-14\nlike = 'longer'"),
            amendment("on = 2026-01-15\nhours = '10:00-13:00'\nlike = 'longer'"),
        ]
        .concat(),
    );
    assert_eq!(yuan(&schedule, date!(2026 - 01 - 13)), "trading 10:00:00-11:00:00");
    assert_eq!(yuan(&schedule, date!(2026 - 01 - 14)), "trading 10:00:00-12:00:00");
    assert_eq!(yuan(&schedule, date!(2026 - 01 - 15)), "trading 10:00:00-13:00:00");
    // The top of the file says `announced`.
    let day = schedule.day(Instrument::CNYRUB_TOM, Mode::Main, date!(2026 - 01 - 13)).unwrap();
    let source = day.explanation().amendments().next().unwrap().source();
    assert_eq!((source.citation(), source.evidence()), ("a test", Evidence::Observed));
}

#[test]
fn table_inside_another_may_be_like_a_pattern() {
    let schedule = lay_sound(
        "pattern.holiday = { fx = 'closed', futures = 'closed' }\n[[trading-days]]\ndays = [\
         { date = 2026-01-14, like = 'holiday' },\
         { date = 2026-01-15, like = 'holiday', futures = 'open' }]",
    );
    let is_closed = |symbol, date| day(&schedule, symbol, Mode::Main, date) == "closed";
    let symbols = ["CNYRUB_TOM", "future", "russian-share"];
    assert_eq!(symbols.map(|it| is_closed(it, date!(2026 - 01 - 14))), [true, true, false]);
    assert_eq!(symbols.map(|it| is_closed(it, date!(2026 - 01 - 15))), [true, false, false]);
}

#[test]
fn defaults_and_patterns_hold_only_in_their_own_file() {
    let used = amendment("on = 2026-01-13\nlike = 'short'");
    let below = lay_sound(&format!("{DEFAULTS}[pattern.short]\ncloses-by = '12:00'\n{used}"));
    let error = |body: &str| try_lay(&below, body).map(drop).unwrap_err().to_string();
    assert!(error(&used).contains("unknown pattern \"short\""));
    assert!(error(&amendment("on = 2026-01-14\nopens = '11:00'")).contains("names no instrument"));
}

#[test]
fn fault_in_what_is_inherited_is_reported_where_it_is_written() {
    let plain = amendment("on = 2026-01-13");
    let like = amendment("on = 2026-01-13\nlike = 'short'");
    for (body, expected) in [
        (format!("{DEFAULTS}hours = '12:00-10:00'\n{plain}"), ":7: the interval 12:00-10:00"),
        (format!("{DEFAULTS}[pattern.short]\nhuors = 'closed'\n{like}"), ":8: unknown key"),
        (format!("[pattern.shorts]\n{like}"), ":8: unknown pattern \"short\"; did you mean"),
        (format!("{DEFAULTS}from = 2026-01-01\n{plain}"), ":7: `on` and `from` are both given"),
        (
            "[defaults.amendments]".into(),
            ":4: unknown key \"amendments\"; did you mean `amendment`",
        ),
        ("[pattern.a]\nlike = 'a'".into(), ":5: `like` cannot stand under `pattern`"),
        (format!("{DEFAULTS}like = 'a'"), ":7: `like` cannot stand under `defaults`"),
        ("[pattern]\nhours = 'closed'".into(), ":5: `hours` has a value of type string"),
        ("[[defaults.amendment]]".into(), ":4: `amendment` has a value of type array"),
        ("defaults = 1".into(), ":4: `defaults` has a value of type integer"),
        ("like = 'a'\n[pattern.a]".into(), ":4: unknown key \"like\""),
    ] {
        assert_refused(&body, expected);
    }
}

#[test]
fn keys_that_nothing_inherits_give_a_warning() {
    let schedule = lay(&format!("{DEFAULTS}[pattern.short]\ncloses-by = '12:00'"));
    let expected = [(4, "has no [[amendment]] to take"), (7, "no table is like the pattern")];
    assert_warnings(&schedule, "test.toml", &expected);
}

#[test]
fn small_file_cannot_stand_for_a_huge_one() {
    let file = |lists| {
        let defaults =
            format!("[defaults.trading-days]\ndays = []\nsource = '{}'\n", "x".repeat(3900));
        defaults + &"[[trading-days]]\n".repeat(lists)
    };
    lay_sound(&file(1000));
    assert_refused(&file(1100), "the limit of 4000000 characters that tables take from defaults");
}

#[test]
fn era_ends_on_the_day_before_the_next_starts() {
    let schedule = lay_sound(
        &[
            format!("{DEFAULTS}until = 'next-amendment'\n"),
            amendment("from = 2026-01-13\nhours = '10:00-11:00'"),
            amendment("from = 2026-01-15\nopens = '12:00'\nuntil = 'next-edition'"),
        ]
        .concat(),
    );
    assert_eq!(yuan(&schedule, date!(2026 - 01 - 14)), "trading 10:00:00-11:00:00");
    assert!(yuan(&schedule, date!(2026 - 01 - 15)).ends_with("trading 12:00:00-19:00:00"));
    let day = schedule.day(Instrument::CNYRUB_TOM, Mode::Main, date!(2026 - 01 - 13)).unwrap();
    assert_eq!(day.explanation().amendments().next().unwrap().last(), Some(date!(2026 - 01 - 14)));
}

#[test]
fn era_needs_a_later_one_below_it() {
    let era = amendment("from = 2026-01-13\nuntil = 'next-amendment'");
    let era = format!("{DEFAULTS}hours = 'closed'\n{era}");
    for (below, expected) in [
        (String::new(), ":8: this amendment lasts until the next, but none"),
        (amendment("on = 2026-01-15"), ":8: this amendment lasts until the next, but none"),
        (amendment("from = 2026-01-13"), ":14: 2026-01-13 is not after 2026-01-13"),
    ] {
        assert_refused(&format!("{era}{below}"), expected);
    }
}

#[test]
fn edition_that_is_called_next_amendment_keeps_its_name() {
    let edition = "[[edition]]\nname = 'next-amendment'\nmarket = 'fx'\nfrom = 2026-01-15\n\
                   group = { instruments = 'CNYRUB_TOM', row = { modes = 'main', hours = '10:00-11:00' } }\n";
    let shut = amendment("from = 2026-01-13\nuntil = 'next-amendment'\nhours = 'closed'");
    let schedule = lay(&format!("{edition}{DEFAULTS}{shut}"));
    assert_eq!(yuan(&schedule, date!(2026 - 01 - 14)), "closed");
    assert_eq!(yuan(&schedule, date!(2026 - 01 - 15)), "trading 10:00:00-11:00:00");
}
