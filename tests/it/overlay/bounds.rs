//! Files whose shape would take a parser's memory or stack.

use moex_schedule::{OverlayError, Schedule};

use super::try_lay;

/// Lays a body, which starts on line 4, on a small stack and in bounded memory.
fn refusal(body: &str) -> OverlayError {
    let lay = || {
        let mut error = None;
        let memory = allocation_counter::measure(|| error = try_lay(Schedule::moex(), body).err());
        assert!(memory.bytes_max < 200_000_000, "{} bytes", memory.bytes_max);
        error.unwrap()
    };
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(512 << 10).spawn_scoped(scope, lay);
        thread.unwrap().join().unwrap()
    })
}

#[track_caller]
fn assert_beyond(body: &str, limit: &str, line: usize) {
    let error = refusal(body);
    assert!(error.problem().contains(&format!("the limit of {limit}")), "{error}");
    assert_eq!((error.file(), error.line()), ("test.toml", Some(line)), "{error}");
}

/// It gets as far as the reader, which has no key `x`.
#[track_caller]
fn assert_within(body: &str) {
    let error = refusal(body);
    assert!(error.problem().starts_with("unknown key"), "{error}");
}

fn dotted(parts: usize) -> String {
    vec!["x"; parts].join(".")
}

fn nested(open: &str, close: &str, depth: usize) -> String {
    format!("x = {}1{}", open.repeat(depth), close.repeat(depth))
}

#[test]
fn a_key_or_a_header_may_have_8_parts() {
    for form in ["KEY = 1", "[KEY]", "[[KEY]]", "y = { KEY = 1 }"] {
        assert_within(&form.replace("KEY", &dotted(8)));
        for key in [dotted(9), dotted(9).replace('.', " . "), dotted(100_000), ".".repeat(9)] {
            assert_beyond(&form.replace("KEY", &key), "8 parts", 4);
        }
    }
}

#[test]
fn lists_and_tables_may_nest_16_deep() {
    let table = format!("{{ {} = ", dotted(8));
    for (open, close) in [("[", "]"), ("{ x = ", "}"), (&table, "}")] {
        assert_within(&format!("[{}]\n{}", dotted(8), nested(open, close, 16)));
        assert_beyond(&nested(open, close, 17), "16 lists and tables", 4);
        for close in [close, ""] {
            assert_beyond(&nested(open, close, 10_000), "16 lists and tables", 4);
        }
    }
    assert_beyond(&nested("[}", "", 10_000), "16 lists and tables", 4);
}

#[test]
fn a_file_may_have_50_000_tables_and_as_many_lists() {
    let list = |item: &str, count| format!("x = [\n{}]", item.repeat(count));
    assert_beyond(&list("{a=1},\n", 50_001), "50000 tables", 50_005);
    assert_beyond(&list("[1],\n", 50_000), "50000 lists", 50_004);
    assert_beyond(&"[[x]]\n".repeat(50_001), "50000 tables", 50_004);
    let keys: String = (0..25_001).map(|it| format!("k{it}.a.b = 1\n")).collect();
    assert_beyond(&keys, "50000 tables", 25_004);
}

#[test]
fn the_fullest_file_within_the_limits_fits_in_memory() {
    let (tables, lists) = ("{a=1},".repeat(50_000), "[1],".repeat(49_999));
    assert_within(&format!("x = [{tables}{lists}{}]", "1,".repeat(249_000)));
}

#[test]
fn a_file_may_have_a_million_tokens() {
    for piece in ["1,", "=", "{a=1},"] {
        assert_beyond(&format!("x = [{}]", piece.repeat(1_200_000 / piece.len())), "1000000", 4);
    }
    // The header has 18.
    assert_beyond(&"\n".repeat(4_000_000), "1000000", 4 + 1_000_000 - 18);
}

#[test]
fn three_files_that_exhaust_a_plain_parser_are_refused() {
    let long_keys: String = (0..25_000).map(|it| format!("k{it}.{}=1\n", dotted(79))).collect();
    let inline_tables = format!("x = [{}]", "{a=1},".repeat(690_000));
    let deep_tables = nested(&format!("{{{}=", dotted(80)), "}", 79);
    for body in [long_keys, inline_tables, deep_tables] {
        let error = refusal(&body);
        assert!(error.problem().starts_with("more than the limit of"), "{error}");
    }
}

#[test]
fn the_first_of_very_many_syntax_errors_is_reported() {
    let error = refusal(&"=\n]\n".repeat(100_000));
    assert!(error.problem().starts_with("not valid TOML"), "{error}");
    assert_eq!(error.line(), Some(5));
}

#[test]
fn the_limits_hold_for_what_is_read_after_quotes_are_straightened() {
    let error = refusal(&format!("x = [“#”, {}]", "[".repeat(10_000)));
    assert_eq!(error.line(), Some(4), "{error}");
}

#[test]
fn dots_and_brackets_in_text_do_not_count() {
    let text = format!("{} {}", dotted(20), "[{".repeat(20));
    for body in [format!("x = '{text}' # {text}"), format!("x = “{text}”")] {
        assert_within(&body);
    }
}
