//! The class `future`, whose name seems to take in `currency-future`.

use moex_schedule::Mode;
use time::macros::date;

use super::{amendment, assert_warnings, day, lay, lay_sound};

fn suspension(keys: &str) -> String {
    amendment(&format!("suspended = true\n{keys}"))
}

#[test]
fn future_leaves_currency_futures_alone_and_says_so() {
    let schedule = lay(&suspension("on = [2026-12-21, 2026-12-22]\ninstruments = ['future']"));
    let expected = "`future` does not reach `currency-future`, which is a class of its own";
    assert_warnings(&schedule, "test.toml", &[(7, expected)]);
    let hours = |symbol| day(&schedule, symbol, Mode::Main, date!(2026 - 12 - 21));
    assert_eq!(hours("RIH7"), "suspended");
    assert!(hours("SiH7").ends_with("trading 07:00:00-23:50:00"));
}

#[test]
fn file_that_shows_what_it_means_is_not_warned() {
    let on = |keys| suspension(&format!("on = 2026-12-21\n{keys}"));
    lay_sound(&on("instruments = ['future', 'currency-future']"));
    lay_sound(&on("instruments = 'future'\nmarket = 'futures'"));
    lay_sound(&(on("instruments = 'future'") + &on("instruments = 'currency-future'")));
    lay_sound(&on("instruments = ['currency-future', 'RIH7', 'russian-share']"));
}

#[test]
fn notice_of_another_date_does_not_hide_the_warning() {
    let first = suspension("on = 2026-12-21\ninstruments = 'future'");
    let schedule = lay(&(first + &suspension("on = 2026-12-22\ninstruments = 'currency-future'")));
    assert_warnings(&schedule, "test.toml", &[(4, "does not reach `currency-future`")]);
}
