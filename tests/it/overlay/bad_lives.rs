//! Bad lives, families and underlyings are refused with their file, line, cause and remedy.

use super::bad_data::{lines_refused, refused, tables_refused};

const SHARE: &str = "[[life]]\nsymbols = 'SBER'";
const FAMILY: &str = "[[family]]\nname = 'cocoa'\ncodes = 'CC'";

#[test]
fn bad_entries_of_a_dated_list_are_refused() {
    for key in ["listed", "suspended", "morning", "evening", "weekend"] {
        for (value, problem) in [
            ("''", "is empty"),
            ("'maybe'", "cannot read \"maybe\""),
            ("'from'", "cannot read"),
            ("'2026-01-15'", "cannot read"),
            ("'to 2026-01-20 from 2026-01-15'", "cannot read"),
            ("'on 2026-01-15 to 2026-01-20'", "cannot read"),
            ("'on 2026-01-15 (rumour)'", "cannot read"),
            ("'on 2026-01-15 (inferred) twice'", "cannot read"),
            ("'from 2026-01-20 to 2026-01-15'", "reversed"),
            ("'on 2026-02-30'", "\"2026-02-30\" is not a date"),
            ("'on 2014-12-31'", "is not a date"),
            ("'on 2100-01-01'", "is not a date"),
            ("1", "type integer"),
        ] {
            refused(&format!("{SHARE}\n{key} = {value} #!"), problem);
        }
    }
}

#[test]
fn a_bad_entry_is_reported_on_its_own_line() {
    refused(
        &format!("{SHARE}\nsuspended = [\n'on 2026-01-15',\n'on Friday', #!\n]"),
        "is not a date",
    );
}

#[test]
fn bad_subjects_of_a_life_are_refused() {
    lines_refused(
        "[[life]]\nsuspended = 'on 2026-01-15'",
        &[
            ("symbols = 'SBRE'", "unknown"),
            ("symbols = ['SBER', 'Si80000BG6']", "unknown"),
            ("symbols = []", "empty"),
            ("symbols = 'CNYRUB_TOM'", "is not one Russian share, fund or future"),
            ("symbols = 'AAPL-RM'", "is not one Russian share, fund or future"),
            ("symbols = 'russian-share'", "is not one Russian share, fund or future"),
            ("market = 'fx'", "have no lives"),
            ("market = 'bonds'", "unknown market"),
        ],
    );
    lines_refused(
        "[[life]]\nsymbols = 'NEWCO'",
        &[
            ("class = 'foreign-share'", "not a class that has lives"),
            ("class = 'SBER'", "not a class"),
        ],
    );
    lines_refused(
        "[[life]]\nclass = 'russian-share'",
        &[
            ("symbols = 'СБЕР'", "cannot be a russian-share"),
            ("symbols = 'FIFTEENLETTERSX'", "cannot be a russian-share"),
            ("symbols = 'NEWCO@RFUD'", "cannot be a russian-share"),
        ],
    );
}

#[test]
fn lives_that_are_faulty_as_a_whole_are_refused() {
    tables_refused(
        "",
        "[[life]]",
        &[
            ("symbols = 'SBER'", "says nothing"),
            ("suspended = true", "`symbols`"),
            ("symbols = 'SBER'\nfirst = 2026-01-16\nlast = 2026-01-15", "reversed"),
        ],
    );
    lines_refused(SHARE, &[("suspnded = true", "unknown key"), ("first = 'soon'", "date")]);
    lines_refused(
        "[[life]]\nmarket = 'futures'\nsuspended = true",
        &[("symbols = 'SiH7'", "`market`")],
    );
    lines_refused(SHARE, &[("doubt = { dates = 'on 2026-01-15' }", "`text`")]);
}

#[test]
fn bad_last_days_are_refused() {
    let not_its_last_day = "the time on a contract's last day";
    lines_refused(&format!("{SHARE}\nlast = 2027-03-18"), &[("ends = '14:00'", not_its_last_day)]);
    lines_refused(
        "[[life]]\nsymbols = 'SiH7'\nsuspended = true",
        &[("ends = '14:00'", not_its_last_day)],
    );
    lines_refused(
        "[[life]]\nsymbols = 'SiH7'\nlast = 2027-03-18",
        &[("ends = 'noon'", "noon"), ("ends = '25:00'", "25:00")],
    );
    lines_refused(
        "[[life]]\nsymbols = 'Si-3.27'",
        &[("last = 2037-03-19", "years from the month")],
    );
    lines_refused("[[life]]\nsymbols = ['SBER', 'SiH7']", &[("last = 2027-03-18", "some are not")]);
}

#[test]
fn bad_former_tickers_are_refused() {
    lines_refused(
        &format!("{SHARE}\nfirst = 2026-01-15"),
        &[
            ("formerly = 'SBER'", "cannot be a former ticker"),
            ("formerly = 'CNYRUBF'", "cannot be a former ticker"),
            ("formerly = 'NOSUCH'", "unknown"),
        ],
    );
    lines_refused(&format!("{SHARE}\nlisted = true"), &[("formerly = 'GAZP'", "needs `first`")]);
    let several = "[[life]]\nsymbols = ['SBER', 'SBERP']\nfirst = 2026-01-15";
    lines_refused(several, &[("formerly = 'GAZP'", "several symbols")]);
}

#[test]
fn bad_families_are_refused() {
    for rule in ["thu", "thursday 3", "thu 0", "thu 5", "thu 3 1", "thu 3 +8", "regular -128"] {
        refused(&format!("{FAMILY}\nrule = '{rule}' #!"), "cannot read the rule");
    }
    lines_refused(
        FAMILY,
        &[
            ("from = '2026-13'", "is not a month"),
            ("to = '2100-01'", "is not a month"),
            ("months-ahead = 61", "so far ahead"),
            ("months-ahead = -1", "so far ahead"),
            ("ends = 'evening'", "evening"),
        ],
    );
    lines_refused("[[family]]\nname = 'x'", &[("codes = 'CC QQ'", "unknown short code \"QQ\"")]);
    tables_refused(
        "",
        "[[family]]",
        &[
            ("name = 'x'", "`codes`"),
            ("codes = 'CC'", "`name`"),
            ("name = 'x'\ncodes = 'CC'\nfrom = '2027-02'\nto = '2027-01'", "reversed"),
        ],
    );
}

#[test]
fn bad_underlyings_are_refused() {
    lines_refused(
        "[underlyings.future]",
        &[
            ("QQQ = 'QQQ'", "a short code has two characters"),
            ("QQ = 'NINELONGS'", "this is no underlying"),
            ("QQ = ''", "is empty"),
            ("QQ = 5", "type integer"),
        ],
    );
    refused("[underlyings.russian-share] #!\nQQ = 'QQQ'", "only futures have underlyings");
    refused("[underlyings.option] #!\nQQ = 'QQQ'", "not a class");
}
