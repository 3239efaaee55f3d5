//! The limits on lives, families and underlyings.

use moex_schedule::Schedule;
use time::{Date, SignedDuration, macros::date};

use super::{
    lay, lay_sound, life,
    limits::{beyond, repeated},
};
use crate::lives::{assert_phases_in, phase};

fn day(count: usize) -> Date {
    date!(2020 - 01 - 01) + SignedDuration::days(count as i64)
}

fn names(count: usize) -> String {
    format!("symbols = [{}]\nclass = 'russian-share'", repeated(count, |it| format!("'N{it}X',")))
}

#[test]
fn four_thousand_symbols_may_each_have_a_life_of_their_own() {
    let own = |it: usize| {
        let (first, stop) = (day(it % 2000), day(2200 + it / 40));
        life(&format!(
            "symbols = 'N{it}X'\nclass = 'russian-share'\nfirst = {first}\nsuspended = 'on {stop}'"
        ))
    };
    let schedule = lay_sound(&repeated(4000, own));
    for it in (0..4000).step_by(37) {
        let noon = |schedule, symbol, day| phase(schedule, symbol, &format!("{day} 12:00"));
        let (symbol, first, stop) = (format!("N{it}X"), day(it % 2000), day(2200 + it / 40));
        assert_eq!(noon(&schedule, &symbol, first.previous_day().unwrap()), "not-listed");
        assert_eq!(noon(&schedule, &symbol, stop), "suspended");
        for day in [first, stop.next_day().unwrap()] {
            assert_eq!(noon(&schedule, &symbol, day), noon(Schedule::moex(), "russian-share", day));
        }
    }
}

#[test]
fn a_dated_list_may_have_200_entries() {
    let days = |count| {
        let entries = repeated(count, |it| format!("'on {}',", day(2 * it)));
        life(&format!("symbols = 'SBER'\nsuspended = [{entries}]"))
    };
    let expected = [("2021-02-02 12:00", "suspended"), ("2021-02-03 12:00", "trading")];
    assert_phases_in(&lay(&days(200)), "SBER", &expected);
    beyond(&days(201), "200 entries");
}

#[test]
fn contracts_may_end_at_twelve_different_times() {
    // One of them is the 14:00 of the bundled data.
    let end = |it| life(&format!("symbols = 'SiH7'\nlast = 2027-03-18\nends = '14:{it:02}'"));
    let expected = [("2027-03-18 14:10:59", "trading"), ("2027-03-18 14:11", "closed")];
    assert_phases_in(&lay(&repeated(12, end)), "SiH7", &expected);
    beyond(&repeated(13, end), "12 different times");
}

#[test]
fn counts_are_limited() {
    beyond(&life(&names(20_001)), "20000");
    beyond(&repeated(1001, |_| "[[family]]\nname = 'x'\ncodes = 'CC'\n".into()), "1000 families");
    let doubt = |it| life(&format!("symbols = 'SBER'\ndoubt.text = '{it}'"));
    beyond(&repeated(10_001, doubt), "10000 sources, doubts");
    let entries = repeated(200, |it| format!("'on {}',", day(2 * it)));
    beyond(&life(&format!("{}\nsuspended = [{entries}]", names(5001))), "1000000 dated facts");
}
