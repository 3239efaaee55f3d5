//! The limits that `docs/overlays.md` states.

use moex_schedule::{CutOff, Edition, Instrument, Market, Mode, Phase, Schedule};
use time::{
    SignedDuration,
    macros::{date, offset},
};

use super::{HEADER, lay, try_lay};

#[track_caller]
pub(super) fn beyond(body: &str, limit: &str) {
    let error = try_lay(Schedule::moex(), body).map(drop).unwrap_err();
    assert!(error.problem().contains(&format!("the limit of {limit}")), "{error}");
    assert_eq!(error.file(), "test.toml");
}

pub(super) fn repeated(count: usize, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect()
}

fn amendment(keys: &str) -> String {
    format!("[[amendment]]\nsummary = 'x'\ninstruments = 'CNYRUB_TOM'\nmodes = 'main'\n{keys}\n")
}

fn clock(seconds: usize) -> String {
    format!("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60)
}

#[test]
fn a_file_may_have_4_mib() {
    let padding = |bytes: usize| format!("#{}", " ".repeat(bytes - HEADER.len() - 1));
    assert_eq!(lay(&padding(4 << 20)).coverage(Market::Fx).last(), date!(2027 - 12 - 31));
    beyond(&padding((4 << 20) + 1), "4 MiB");

    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, format!("{HEADER}{}", padding(5 << 20))).unwrap();
    assert!(Schedule::moex().with_overlay_file(&file).unwrap_err().problem().contains("4 MiB"));
}

#[test]
fn dates_may_run_from_2015_to_2099() {
    let complete = "complete = { from = 2015-01-01, to = 2099-12-31 }";
    let schedule = lay(&format!(
        "[[coverage]]\nmarket = 'shares'\nfrom = 2015-01-01\nto = 2099-12-31\n\
         [[trading-days]]\n{complete}\ndays = []\n\
         [[home-market-holidays]]\nhome-markets = 'US'\n{complete}\ndates = []\n\
         [[edition]]\nname = 'old'\nmarket = 'shares'\nfrom = 2015-01-01\n\
         group = {{ instruments = 'YNDX', row = {{ modes = 'odd-lots', hours = '8:00-9:00' }} }}"
    ));
    let day = |date| super::day(&schedule, "YNDX", Mode::OddLots, date);
    assert_eq!(day(date!(2015 - 01 - 01)), "trading 08:00:00-09:00:00");
    assert_eq!(day(date!(2099 - 12 - 31)), "trading 10:00:00-18:40:00, trading 19:05:00-23:50:00");
    let last_evening = time::macros::datetime!(2099-12-31 23:49:59 +3);
    let phase = schedule.phase_at("YNDX".parse().unwrap(), Mode::OddLots, last_evening);
    assert_eq!(phase, Ok(Phase::Trading));
    beyond("[[coverage]]\nmarket = 'fx'\nto = 2100-01-01", "the years 2015 to 2099");
    beyond("[[coverage]]\nmarket = 'fx'\nfrom = 2014-12-31", "the years 2015 to 2099");
}

#[test]
fn a_day_may_have_100_periods() {
    let periods =
        |count| repeated(count, |it| format!("{}-{},", clock(2 * it + 1), clock(2 * it + 2)));
    let schedule = lay(&amendment(&format!("on = 2026-01-15\nhours = '{}'", periods(100))));
    let day = super::day(&schedule, "CNYRUB_TOM", Mode::Main, date!(2026 - 01 - 15));
    assert!(day.ends_with("trading 00:03:19-00:03:20"));
    beyond(&amendment(&format!("on = 2026-01-15\nhours = '{}'", periods(101))), "100 periods");
    let breaks = periods(50).replace("00:0", "break 00:0").replace("-break ", "-");
    beyond(&amendment(&format!("on = 2026-01-15\nhours = '0:00-1:00, {breaks}'")), "100 periods");
}

#[test]
fn counts_are_limited() {
    let instrument = |it| format!("[[instrument]]\nname = 'N{it}'\nclass = 'foreign-share'\n");
    assert!(lay(&repeated(10_000, instrument)).instrument("N9999").is_ok());
    beyond(&repeated(10_001, instrument), "10000 instruments");
    let aliases = repeated(20_000, |it| format!("'A{it}',"));
    beyond(&format!("{}aliases = [{aliases}]", instrument(0)), "20000 spellings");
    beyond(
        &repeated(10_001, |_| amendment("on = 2026-01-15\nsuspended = true")),
        "10000 amendments",
    );

    let edition = |it: usize| {
        let from = date!(2026 - 01 - 01) + SignedDuration::days(it as i64);
        format!(
            "[[edition]]\nname = 'e{it}'\nmarket = 'fx'\nfrom = {from}\ngroup = {{ instruments = 'CNYRUB_TOM', row = {{ modes = 'main', hours = 'closed' }} }}\n"
        )
    };
    assert_eq!(lay(&repeated(59, edition)).documents().len(), 64);
    beyond(&repeated(60, edition), "64 editions");

    let home = |it: usize| {
        let code = format!(
            "X{}{}",
            char::from(b'A' + (it / 26) as u8),
            char::from(b'A' + (it % 26) as u8)
        );
        let complete = "complete = { from = 2020-01-01, to = 2023-01-01 }";
        format!(
            "{}home-market = '{code}'\n[[home-market-holidays]]\nhome-markets = '{code}'\n{complete}\ndates = 2021-06-08\n",
            instrument(it)
        )
    };
    // The first release had room for 26 more calendars.
    assert_eq!(
        super::day(&lay(&repeated(26, home)), "N25", Mode::Main, date!(2021 - 06 - 08)),
        "closed"
    );
    beyond(&repeated(64, home), "64 calendars");
}

#[test]
fn values_are_limited() {
    beyond(
        &amendment(&format!("on = 2026-01-15\nhours = '{}'", "0".repeat(4001))),
        "4000 characters",
    );
    let times = |range: std::ops::Range<usize>| {
        range.map(|it| clock(60 * it)).collect::<Vec<_>>().join(",")
    };
    beyond(
        &amendment(&format!("on = 2026-01-15\nstanding-instruction = '{}'", times(0..17))),
        "16 times",
    );
    let most =
        lay(&amendment(&format!("on = 2026-01-15\nstanding-instruction = '{}'", times(0..16))));
    let day = most.day(Instrument::CNYRUB_TOM, Mode::Main, date!(2026 - 01 - 15)).unwrap();
    assert_eq!(day.offer(CutOff::ALL[0]).choices().count(), 16);
    beyond(
        &amendment(&format!("on = 2026-01-15\nendings = [{}]", "'M',".repeat(33))),
        "32 entries",
    );
    let complete =
        "[[trading-days]]\ncomplete = { from = 2026-01-01, to = 2026-01-01 }\ndays = []\n";
    beyond(&complete.repeat(200), "200 `complete` ranges");
}

#[test]
fn thousands_of_distinct_days_each_keep_their_hours() {
    let one = |it: usize| {
        let (date, mode) = (
            date!(2020 - 01 - 01) + SignedDuration::days(it as i64 / 2),
            ["main", "negotiated-one-code"][it % 2],
        );
        format!(
            "[[amendment]]\nsummary = 'x'\ninstruments = 'CNYRUB_TOM'\nmodes = '{mode}'\nfrom = {date}\nhours = '0:00-{}'\n",
            clock(it + 1)
        )
    };
    let schedule = lay(&repeated(4200, one));
    // Three Wednesdays.
    for days in [14, 700, 2093] {
        let date = date!(2020 - 01 - 01) + SignedDuration::days(days as i64);
        let expected = format!("trading 00:00:00-{}", clock(2 * days + 1));
        assert_eq!(super::day(&schedule, "CNYRUB_TOM", Mode::Main, date), expected);
        let last =
            date.midnight().assume_offset(offset!(+3)) + SignedDuration::seconds(2 * days as i64);
        let phase = |at| schedule.phase_at(Instrument::CNYRUB_TOM, Mode::Main, at);
        assert_eq!(
            [last, last + SignedDuration::SECOND].map(phase),
            [Ok(Phase::Trading), Ok(Phase::Closed)]
        );
    }
}

#[test]
fn thousands_of_rows_may_each_have_a_history_of_their_own() {
    let listed = |it: usize| {
        let from = date!(2020 - 01 - 01) + SignedDuration::days(it as i64);
        format!(
            "[[instrument]]\nname = 'N{it}'\ncurrencies = 'CNY'\nsame-day = false\n\
             [[amendment]]\nsummary = 'x'\ninstruments = 'N{it}'\nfrom = {from}\n\
             row = [{{ modes = 'main', listed = true, hours = '1:00-2:00' }}, \
             {{ modes = 'negotiated-one-code', listed = true, hours = '2:00-3:00' }}]\n"
        )
    };
    let schedule = lay(&repeated(1500, listed));
    let hours = |name| super::day(&schedule, name, Mode::Main, date!(2024 - 01 - 10));
    // That is 1,470 days after the first was listed.
    assert_eq!([hours("N1470"), hours("N1471")], ["trading 01:00:00-02:00:00", "not-listed"]);
}

#[test]
fn the_work_of_overlapping_amendments_is_limited() {
    // Whenever one of them ends, all the later ones are applied again.
    let overlapping = |it: usize| {
        let to = date!(2020 - 01 - 01) + SignedDuration::days(it as i64);
        format!(
            "[[amendment]]\nsummary = 'x'\nmarket = 'fx'\nfrom = 2020-01-01\nto = {to}\nsuspended = true\n"
        )
    };
    beyond(&repeated(2900, overlapping), "4000000 applications");
}

#[test]
fn the_rows_that_amendments_select_are_limited() {
    let share = |it| format!("[[instrument]]\nname = 'N{it}'\nclass = 'russian-share'\n");
    let early =
        "[[amendment]]\nsummary = 'x'\nmarket = 'russian-shares'\non = 2026-01-15\nknown = false\n";
    beyond(&(repeated(1000, share) + &early.repeat(2000)), "10000000 pairs");
}

#[test]
fn the_halts_of_a_day_are_limited() {
    let halt = |it: usize| {
        let start = 11 * 3600 + 2 * it;
        amendment(&format!("on = 2026-01-15\nhalt = '{}-{}'", clock(start), clock(start + 1)))
    };
    let day =
        super::day(&lay(&repeated(100, halt)), "CNYRUB_TOM", Mode::Main, date!(2026 - 01 - 15));
    assert_eq!(day.matches("suspended").count(), 100);
    beyond(&repeated(101, halt), "100 periods");
}

#[test]
fn a_calendar_that_lists_every_day_for_fifty_years_is_within_the_limits() {
    let days = repeated(18_263, |it| {
        let date = date!(2015 - 01 - 01) + SignedDuration::days(it as i64);
        format!("  {{ date = {date}, fx = \"closed\", shares = \"open\", business-day = true }},\n")
    });
    assert!(days.contains("2064-12-31"));
    let schedule = lay(&format!("[[trading-days]]\ndays = [\n{days}]"));
    assert_eq!(super::day(&schedule, "CNYRUB_TOM", Mode::Main, date!(2026 - 01 - 15)), "closed");
}

#[test]
fn the_size_of_all_distinct_rows_is_limited() {
    let periods = repeated(99, |it| format!("{}-{},", clock(2 * it + 1), clock(2 * it + 2)));
    let market =
        |keys| format!("[[amendment]]\nsummary = 'x'\nmarket = 'fx'\non = 2026-01-15\n{keys}\n");
    let notice = |it| market(format!("extract-after-notice = '{}'", clock(it + 1)));
    beyond(&(market(format!("hours = '{periods}'")) + &repeated(2000, notice)), "1000000 periods");
}

#[test]
fn two_hundred_overlays_may_be_stacked() {
    // Over one edition, since that is quicker to compile than the market's whole history.
    let base = Schedule::edition(Edition::Fx2019).clone();
    let close =
        |it: usize| amendment(&format!("on = 2026-01-15\ncloses = '{}'", clock(43_200 + it)));
    let stack = (0..200).fold(base, |stack, it| try_lay(&stack, &close(it)).unwrap());
    let hours = super::day(&stack, "CNYRUB_TOM", Mode::Main, date!(2026 - 01 - 15));
    assert_eq!(hours, "trading 10:00:00-12:03:19");
    let error = try_lay(&stack, "").unwrap_err();
    assert_eq!(error.problem(), "more than the limit of 200 stacked overlays");
}
