//! The faults that only the bundled layer can have, and the limits that its data counts towards. The
//! integration tests reach all others through overlays.

use super::{Input, Place, Sources, View};
use crate::model::Market;

/// The error, or else the first warning. Either fails the build.
fn error(files: &[&str]) -> String {
    let texts: Vec<_> = files.iter().map(|body| format!("format = 1\n{body}")).collect();
    let inputs: Vec<_> =
        texts.iter().zip(["a", "b"]).map(|(text, name)| Input { name, text }).collect();
    let sources = Sources::default().with_layer(&inputs);
    let tables = sources.and_then(|it| it.compile(&View::Operated, &Place::whole("schedules")));
    tables.map_or_else(|error| error.to_string(), |(_, warnings)| warnings[0].to_string())
}

#[test]
fn a_board_is_declared_once() {
    let board = "board = { id = 'CETS', market = 'fx', modes = 'main' }";
    assert!(error(&[board, board]).starts_with("b:2: duplicate board CETS"));
}

#[test]
fn a_boards_exception_names_a_known_instrument() {
    let board = "board = { id = 'CETS', market = 'fx', modes = 'main', except = { X = 'main' } }";
    assert!(error(&[board]).starts_with("a:2: unknown instrument \"X\""));
}

#[test]
fn an_instrument_is_declared_once_across_files() {
    let share = "instrument = { name = 'share', market = 'shares' }";
    assert!(error(&[share, share]).starts_with("b:2: duplicate instrument SHARE"));
}

#[test]
fn a_ticker_fits_in_an_instrument() {
    let class = "instrument = { name = 'share', tickers = 'FIFTEEN_LETTERS' }";
    assert!(error(&[class]).starts_with("a:2: FIFTEEN_LETTERS is longer than the limit of 14"));
}

#[test]
fn an_underlying_has_a_short_code_and_one_class() {
    let class = |name, underlyings| {
        format!(
            "instrument = {{ name = '{name}', market = 'futures' }}\n\
             underlyings.{name} = {{ {underlyings} }}"
        )
    };
    assert!(error(&[&class("a", "SBR = 'SBRF'")]).starts_with("a:3: a short code has two"));
    assert!(error(&[&class("a", "SR = 'NINE_LONG'")]).starts_with("a:3: this is no underlying"));
    let twice = error(&[&class("a", "SR = 'SBRF'"), &class("b", "SX = 'SBRF'")]);
    assert!(twice.starts_with("b:3: SBRF is in two classes"), "{twice}");
}

#[test]
fn each_market_has_a_coverage_with_both_ends() {
    assert!(error(&[""]).starts_with("schedules: the fx market has no coverage"));
    let open_ended = "coverage = { market = 'fx', from = 2020-01-01 }";
    assert!(error(&[open_ended]).starts_with("a:2: `coverage` has no `to`"));
}

#[test]
fn a_short_calendar_is_reported_at_the_coverage_that_needs_it() {
    let coverage =
        |market| format!("[[coverage]]\nmarket = '{market}'\nfrom = 2020-01-01\nto = 2020-01-02\n");
    let all: String = Market::ALL.iter().map(coverage).collect();
    let error = error(&[&all, "instrument = { name = 'X', currencies = 'RUB', same-day = false }"]);
    assert!(error.starts_with("a:2: a calendar is shorter than the coverage"), "{error}");
}

#[test]
fn a_count_may_reach_its_limit_but_not_pass_it() {
    let read = |text: &str| {
        let text = format!("format = 1\nsource = 'x'\nevidence = 'printed'\n{text}");
        Sources::default().with_layer(&[Input { name: "a", text: &text }])
    };
    let assert_limit = |most: usize, what: &str, file: &dyn Fn(usize) -> String| {
        read(&file(most)).unwrap_or_else(|error| panic!("{error}"));
        let error = read(&file(most + 1)).map(drop).unwrap_err().to_string();
        assert!(error.contains(&format!("the limit of {most} {what}")), "{error}");
    };
    let each = |count, item: fn(usize) -> String| (0..count).map(item).collect::<String>();

    let share = "[[instrument]]\nname = 'share'\nmarket = 'shares'\n";
    let amendment = "[[amendment]]\nsummary = 'x'\non = 2020-01-01\nsuspended = true\n";
    // A ticker that an amendment names becomes an instrument too.
    assert_limit(10_000, "instruments", &|count| {
        let tickers = each(count, |it| format!("'N{it}-RM',"));
        format!("{share}ticker-suffix = '-RM'\n{amendment}instruments = [{tickers}]")
    });
    assert_limit(20_000, "spellings", &|count| {
        format!("{share}aliases = [{}]", each(count - 1, |it| format!("'A{it}',")))
    });
    assert_limit(10_000, "amendments", &|count| {
        format!("{amendment}market = 'fx'\n").repeat(count)
    });
    assert_limit(10_000, "sources", &|count| {
        each(count, |it| format!("[[trading-days]]\nsource = '{it}'\ndays = []\n"))
    });
    assert_limit(200, "`complete` ranges", &|count| {
        "[[trading-days]]\ncomplete = { from = 2020-01-01, to = 2020-01-01 }\ndays = []\n"
            .repeat(count)
    });
}
