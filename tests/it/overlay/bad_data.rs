//! Each kind of bad data is refused with its file, line, cause and remedy.

use moex_schedule::Schedule;

use super::{HEADER, try_lay};

/// The faulty line of a body is the one that ends in `#!`.
#[track_caller]
pub(super) fn refused(body: &str, problem: &str) {
    let line = body.lines().position(|line| line.ends_with("#!")).expect("a marked line");
    let Err(error) = try_lay(Schedule::moex(), body) else { panic!("accepted:\n{body}") };
    let line = HEADER.lines().count() + line + 1;
    assert!(error.problem().contains(problem), "{error}\nfor:\n{body}");
    assert_eq!((error.file(), error.line()), ("test.toml", Some(line)), "{error}\nfor:\n{body}");
    assert!(error.remedy().len() > 5);
    assert_eq!(
        error.to_string(),
        format!("test.toml:{line}: {}; {}", error.problem(), error.remedy())
    );
}

/// Each case is one more line of a table that is otherwise sound.
#[track_caller]
pub(super) fn lines_refused(table: &str, cases: &[(&str, &str)]) {
    cases.iter().for_each(|(line, problem)| refused(&format!("{table}\n{line} #!"), problem));
}

/// Each case is the rest of a table, which is faulty as a whole.
#[track_caller]
pub(super) fn tables_refused(before: &str, header: &str, cases: &[(&str, &str)]) {
    cases
        .iter()
        .for_each(|(keys, problem)| refused(&format!("{before}\n{header} #!\n{keys}"), problem));
}

const AMENDMENT: &str = "[[amendment]]\nsummary = 'x'\non = 2026-01-15\ninstruments = 'CNYRUB_TOM'";

#[test]
fn the_format_version_is_checked_first() {
    for (text, line, problem, remedy) in [
        ("", 1, "no format version", "format = 1"),
        ("\nformat = 2\n[[new-in-2]]", 2, "format 2 is newer", "upgrade"),
        ("format = 0", 1, "no such format", "format = 1"),
        ("format = '1'", 1, "type string", "whole number"),
        ("format = 1\n\nhours = 10:00-19:00", 3, "not valid TOML", "quotes"),
        ("```toml\nformat = 1\n```", 1, "not valid TOML", "Markdown fences"),
        ("format = 1\nsource =\n", 2, "not valid TOML", "quotes"),
        ("format = 1\nevidence = 'rumour'", 2, "unknown evidence grade", "announced"),
        ("format = 1\nsource = 5", 2, "type integer", "quotes"),
        ("format = 1\n[[amendmnet]]", 2, "unknown key", "did you mean `amendment`"),
        ("format = 1\n[[trading-days]]\ndays = []", 2, "no `source`", "top of the file"),
    ] {
        let error = Schedule::moex().with_overlay("file", text).unwrap_err();
        assert!(error.problem().contains(problem) && error.remedy().contains(remedy), "{error}");
        assert_eq!(error.line(), Some(line), "{error}");
    }
}

#[test]
fn bad_hours_are_refused() {
    lines_refused(
        AMENDMENT,
        &[
            ("hours = '10:00-12:00, 11:59:59-13:00'", "11:59:59-13:00 overlaps 10:00-12:00"),
            ("hours = '11:00-12:00, 10:00-11:00:01'", "overlaps"),
            ("hours = '10:00-12:00, break 11:00-12:01'", "overlaps"),
            ("hours = '10:00-12:00, break 9:59-11:00'", "overlaps"),
            ("hours = '10:00-12:00, opening auction 10:30-11:00'", "overlaps"),
            ("hours = 'break 10:00-12:00, break 10:30-11:00'", "overlaps"),
            ("hours = '10:00-10:00'", "10:00-10:00 is empty"),
            ("hours = '19:00-10:00'", "19:00-10:00 is reversed"),
            ("hours = '10:00-24:00:01'", "not a time of day"),
            ("hours = '10:60-12:00'", "not a time of day"),
            ("hours = '10:00:60-12:00'", "not a time of day"),
            ("hours = '10-12'", "cannot read"),
            ("hours = '10:0-12:00'", "cannot read"),
            ("hours = '100:00-12:00'", "cannot read"),
            ("hours = '10:00-'", "cannot read"),
            ("hours = ','", "cannot read"),
            ("hours = '10:00-11:00 break, 12:00-13:00'", "cannot read"),
            ("hours = '10:00'", "not an interval"),
            ("hours = 'lunch 10:00-11:00'", "unknown kind of period \"lunch\""),
            ("hours = 'suspended 10:00-11:00'", "unknown kind of period"),
            ("hours = ' '", "is empty"),
            ("hours = 10", "type integer"),
            ("opens = '10:00-11:00'", "not one time"),
            ("opens = 'at 10:00'", "not one time"),
            ("opens = 2026-01-15T10:00:00", "type datetime"),
            ("halt = '11:00'", "not one interval"),
            ("halt = ['11:00-12:00', '14:00-13:00']", "reversed"),
            ("clearing = 'closed'", "cannot read"),
            ("closes = '25:00'", "not a time of day"),
            ("huors = '10:00-11:00'", "unknown key \"huors\""),
        ],
    );
}

#[test]
fn bad_columns_are_refused() {
    lines_refused(
        AMENDMENT,
        &[
            ("extracts = [{ from = '19:15', by = '10:00' }]", "both given"),
            ("extracts = [{ before = '19:00' }]", "no `from`"),
            (
                "extracts = [{ before = '19:00', from = '18:59' }, { by = '10:00' }]",
                "precedes its trades",
            ),
            ("extracts = [{ from = '19:15' }, { by = '10:00' }]", "no trade is left"),
            (
                "extracts = [{ before = '19:00', from = '19:00' }]",
                "trades from 19:00 have no extract",
            ),
            ("extracts = ['19:15']", "type string"),
            ("standing-instruction = '11:00:30'", "has seconds"),
            ("one-time-instruction = 'until 11:00'", "not a list of times"),
            ("early-end = { '18:00' = '17:59' }", "precedes the early end"),
            ("early-end = { '18:00' = '18:00', '18.00' = '18:15' }", "duplicate early end"),
            ("early-end = { soon = '18:15' }", "cannot read"),
            ("early-end = { '18:00' = { guessed = '18:15' } }", "unknown key"),
            ("extract-after-notice = '00:00'", "is zero"),
            ("opening-auction = { collects-for = '00:10', ends-after = '00:09' }", "ends before"),
            ("suspended = 'yes'", "type string"),
            ("sessions = { name = 'night', hours = '1:00-2:00', codes = 'Y2' }", "unknown session"),
            ("sessions = { name = 'main', hours = '1:00', codes = 'Y2' }", "not one interval"),
            (
                "sessions = { name = 'main', hours = 'all 1:00-2:00', codes = 'Y2' }",
                "not one interval",
            ),
            (
                "sessions = { name = 'main', hours = '1:00-2:00', codes = 'Y8' }",
                "unknown settlement code",
            ),
            (
                "sessions = { name = 'main', hours = '1:00-2:00', codes = 'Y2-Y1' }",
                "unknown settlement code",
            ),
            (
                "sessions = { name = 'main', hours = '1:00-2:00', codes = 'Y2-B1' }",
                "unknown settlement code",
            ),
            (
                "sessions = { name = 'main', hours = '1:00-2:00', codes = 'B1', within-business-days = 31 }",
                "31 business days",
            ),
        ],
    );
}

#[test]
fn bad_dates_and_names_are_refused() {
    lines_refused(
        "[[amendment]]\nsummary = 'x'\nmarket = 'fx'\nsuspended = true\nfrom = 2026-01-15",
        &[
            ("to = 2026-01-14", "reversed"),
            ("to = '03/04/2026'", "not a date"),
            ("to = '30.02.2026'", "not a date"),
            ("to = '15.01.26'", "not a date"),
            ("to = 2026-02-01T10:00:00", "not a date"),
            ("until = 'fx-2030'", "unknown edition"),
            ("rows-of = 'fx-2030'", "unknown edition"),
            ("instruments = ['CNYRUB_TMO']", "unknown instrument \"CNYRUB_TMO\""),
            ("instruments = ['CNY_TOM1W']", "belongs to the family CNY_TOMNZ"),
            ("instruments = []", "is empty"),
            ("currencies = []", "is empty"),
            ("currencies = ['YUAN']", "not a currency"),
            ("modes = ['order-book']", "unknown mode"),
        ],
    );
    refused(&format!("{AMENDMENT}\ncloses = '15:00'\ncloses-by = '15:00' #!"), "both given");
    refused(&format!("{AMENDMENT}\nto = 2026-01-16 #!"), "`on` and `to` are both given");
    refused("[[amendment]]\nsummary = 'x'\nto = 2026-01-16\nuntil = 'fx-2025' #!", "both given");
}

#[test]
fn an_amendment_that_makes_no_sense_is_refused() {
    tables_refused(
        "",
        "[[amendment]]",
        &[
            ("on = 2026-01-15\nmarket = 'fx'\nsuspended = true", "no `summary`"),
            ("summary = 'x'\nmarket = 'fx'\nsuspended = true", "has no date"),
        ],
    );
    let cases = [
        ("on = 2026-01-15\nmarket = 'fx'", "changes nothing"),
        ("on = 2026-01-15\nmodes = 'main'\nsuspended = true", "names no instrument"),
        (
            "on = 2026-01-15\nmarket = 'fx'\nlisted = true\nmodes = 'main'",
            "needs its modes and hours",
        ),
        (
            "on = 2026-01-15\nmarket = 'fx'\nlisted = true\nhours = '1:00-2:00'",
            "needs its modes and hours",
        ),
        (
            "on = 2026-01-15\nmarket = 'fx'\nopens = '12:00'\ncloses-by = '12:00'",
            "reversed or equal",
        ),
        ("on = 2026-01-15\nmarket = 'fx'\nopens = '12:00'\ncloses = '11:00'", "reversed or equal"),
        (
            "on = 2026-01-15\nmarket = 'fx'\nmodes = 'odd-lots'\nsuspended = true",
            "no mode odd-lots",
        ),
        (
            "on = 2026-01-15\ncurrencies = 'XXX'\nmodes = 'odd-lots'\nsuspended = true",
            "fx market has no",
        ),
        (
            "on = 2026-01-15\ninstruments = 'SiZ6'\nmodes = 'odd-lots'\nhalt = '1:00-2:00'",
            "futures market has no",
        ),
    ];
    for (keys, problem) in cases {
        refused(&format!("[[amendment]] #!\nsummary = 'x'\n{keys}"), problem);
    }
    refused(&format!("{AMENDMENT}\n[[amendment.row]] #!\nmodes = 'main'"), "changes nothing");
}

#[test]
fn bad_instruments_are_refused() {
    lines_refused(
        "[[instrument]]\nname = 'NEW'\ncurrencies = 'CNY'\nsame-day = false",
        &[("aliases = 'ЮАНЬ'", "not a symbol"), ("market = 'bonds'", "unknown market")],
    );
    lines_refused(
        "[[instrument]]\nname = 'NEW'\nmarket = 'shares'",
        &[
            ("same-day = true", "does not apply to the shares market"),
            ("class = 'CNYRUB_TOM'", "not a class of shares"),
            ("class = 'YNDX'", "not a class of shares"),
            ("home-market = 'GERMANY'", "not a home market"),
            ("home-holidays-shut = 'negotiated-one-code'", "has no mode negotiated-one-code"),
            ("tickers = 'TCSG'", "cannot use `tickers`"),
            ("ticker-suffix = '-KZ'", "cannot use `ticker-suffix`"),
        ],
    );
    refused("[[instrument]]\nname = 'FIFTEEN_LETTERS' #!", "longer than the limit of 14");
    refused("[[instrument]]\nname = 'NEW'\nmarket = 'fx'\nhome-market = 'US' #!", "does not apply");
    tables_refused(
        "[[instrument]]\nname = 'TCSG'\nclass = 'foreign-share'",
        "[[instrument]]",
        &[
            ("name = 'tcsg'\nclass = 'foreign-share'", "duplicate instrument TCSG"),
            ("name = 'NEW'\nsame-day = true", "no `currencies`"),
            ("name = 'NEW'\ncurrencies = 'CNY'", "no `same-day`"),
            ("name = 'NEW'\nhome-market = 'DE'", "needs both"),
        ],
    );
    let taken = "[[instrument]]\nname = 'A1'\nclass = 'future'\naliases = 'B1'\n[[instrument]]";
    refused(
        &format!("{taken}\nname = 'A2'\nclass = 'future'\naliases = 'B1' #!"),
        "B1 already stands for A1",
    );
    refused(
        &format!("{taken} #!\nname = 'B1'\nclass = 'foreign-share'"),
        "B1 already stands for A1",
    );
    refused("[[board]] #!\nid = 'NEWB'", "cannot add a board");
}

const EDITION: &str = "[[edition]]\nname = 'fx-2027'\nmarket = 'fx'\nfrom = 2027-01-11\n\
                       [[edition.group]]\ninstruments = ['CNYRUB_TOM', 'USDRUB_DIS', 'CNYRUB_SPT*']\n\
                       [[edition.group.row]]\nmodes = ['main', 'discrete-auction']\nhours = '10:00-19:00'";

#[test]
fn bad_editions_are_refused() {
    tables_refused(
        EDITION,
        "[[edition.group.row]]",
        &[
            ("modes = 'main'\nhours = '10:00-11:00'", "duplicate row for CNYRUB_TOM in main"),
            ("modes = 'negotiated-one-code'", "no `hours`"),
        ],
    );
    lines_refused(
        &format!("{EDITION}\n[[edition.group.row]]\nhours = '1:00-2:00'"),
        &[("modes = 'odd-lots'", "the fx market has no mode odd-lots"), ("modes = []", "is empty")],
    );
    refused(
        &format!("{EDITION}\n[[edition.group]]\ninstruments = 'YNDX' #!"),
        "not of the fx market",
    );
    refused("[[edition]]\nname = 'fx 2027' #!", "cannot name an edition");
    refused("[[edition]]\nname = 'next-edition' #!", "cannot name an edition");
    tables_refused(
        EDITION,
        "[[edition]]",
        &[
            ("name = 'fx-2027'\nmarket = 'fx'\nfrom = 2027-02-01", "duplicate edition"),
            ("name = 'other'\nmarket = 'fx'\nfrom = 2027-01-11", "duplicate edition"),
            ("name = 'other'\nmarket = 'shares'\nfrom = 2027-01-11", "no `group`"),
        ],
    );
}

#[test]
fn bad_auctions_are_refused() {
    let opening = |collection, end| {
        format!("instruments = 'CNYRUB_TOM'\ncollection = '{collection}'\nrandom-end = '{end}'")
    };
    tables_refused(
        EDITION,
        "[[edition.opening-auction]]",
        &[
            (&opening("9:50-9:58", "9:59-10:00"), "does not follow"),
            (&opening("9:50-9:59", "9:59-10:01"), "overlaps"),
        ],
    );
    let starred =
        "[[edition.opening-auction]]\ncollection = '9:00-9:30'\nrandom-end = '9:30-10:00'";
    refused(&format!("{EDITION}\n{starred}\ninstruments = 'CNYRUB_SPT' #!"), "no main row");

    let price =
        format!("{EDITION}\n[[edition.price-adjustment-auction]]\ninstruments = 'CNYRUB_TOM'");
    lines_refused(
        &price,
        &[
            (
                "windows = { events = '10:00-18:00', random-end = '17:59-18:30' }",
                "starts before the events",
            ),
            (
                "windows = { events = '10:00-18:00', ends-trading = true, collects-for = '00:10' }",
                "both given",
            ),
            (
                "windows = { events = '10:00-18:00', random-end = '18:00-18:30', ends-after = '00:10' }",
                "both given",
            ),
            ("windows = { events = '10:00-18:00', ends-trading = false }", "no `collects-for`"),
        ],
    );
    let windows = "[{ events = '11:00-13:00', ends-trading = true }, { events = '10:00-12:00', random-end = '12:00-12:01' }]";
    tables_refused(
        EDITION,
        "[[edition.price-adjustment-auction]]",
        &[(
            &format!("instruments = 'CNYRUB_TOM'\nwindows = {windows}"),
            "11:00-13:00 overlap 10:00-12:00",
        )],
    );

    let discrete = |instruments, latest| {
        format!(
            "instruments = {instruments}\nearliest-start = '10:00'\nlatest-start = '{latest}'\nlasts = '00:15'\nsuspends = 'CNYRUB_TOM'"
        )
    };
    tables_refused(
        EDITION,
        "[[edition.discrete-auction]]",
        &[
            (&discrete("'USDRUB_DIS'", "9:59"), "before the earliest"),
            (&discrete("['USDRUB_DIS', 'USDRUB_DIS']", "10:00"), "duplicate discrete auction"),
        ],
    );
}

#[test]
fn bad_calendars_are_refused() {
    lines_refused(
        "[[trading-days]]",
        &[
            (
                "days = [{ date = 2026-01-15, fx = 'closed' }, { date = 2026-01-15, fx = 'open' }]",
                "duplicate date 2026-01-15 in the fx trading days",
            ),
            ("days = { date = 2026-01-15 }", "says nothing"),
            ("days = { date = 2026-01-15, fx = 'half' }", "unknown kind of day"),
            ("days = { date = 2026-01-15, fx = 'foreign-only' }", "no such kind of day"),
            ("days = { date = 2026-01-15, shares = 'no-same-day' }", "no such kind of day"),
        ],
    );
    refused(
        "[[trading-days]]\ndays = []\ncomplete = { from = 2026-01-02, to = 2026-01-01 } #!",
        "reversed",
    );
    lines_refused(
        "[[trading-days]]\ncomplete = { from = 2026-01-01, to = 2026-01-31 }",
        &[
            ("days = { date = 2026-01-15, fx = 'closed', business-day = false }", "no `shares`"),
            ("days = { date = 2026-01-15, fx = 'closed', shares = 'closed' }", "no `business-day`"),
        ],
    );
    lines_refused(
        "[[settlement-holidays]]\ndates = 2026-01-15",
        &[("currencies = 'CYN'", "no instrument has the currency CYN")],
    );
    refused("[[settlement-holidays]] #!\ncurrencies = 'CNY'", "no `dates`");
    refused(
        "[[settlement-holidays]]\ncurrencies = 'CNY'\ndates = 2026-01-15\ncancelled = 2026-01-15 #!",
        "duplicate date",
    );
    refused(
        "[[home-market-holidays]]\ndates = []\nhome-markets = 'DE' #!",
        "no share has the home market DE",
    );
}

#[test]
fn bad_weekend_sessions_and_value_dates_are_refused() {
    refused("[[weekend-sessions]] #!\nmarkets = 'futures'", "no `dates`");
    refused("[[weekend-sessions]]\ndates = 2027-01-16\nmarkets = 'bonds' #!", "unknown market");
    refused("[[value-dates]]\nendings = '_X'\nnear = 31 #!", "nothing settles in 31 days");
    refused("[[value-dates]] #!\nendings = '_X'\nnear = 1\nfar = 1", "far leg is not after");
}

#[test]
fn a_message_stays_on_one_short_line_whatever_the_file_holds() {
    let body = format!("{AMENDMENT}\nhours = \"a\\nb\\u001B{}\"", "я".repeat(1000));
    let message = try_lay(Schedule::moex(), &body).unwrap_err().to_string();
    assert!(message.contains(r#""a\nb\u{1b}яя"#) && message.contains("я...\""), "{message}");
    assert!(message.chars().count() < 300);
}
