//! Text that fits a terminal.

use std::fmt;

use anstyle::Style;

use crate::output::escape::escaped;

pub const WIDTH: usize = 80;
pub const INDENT: &str = "  ";
pub const HEADING: Style = Style::new().bold();

/// Later lines hang by one more indent. A word too long for a line, such as an address, is cut.
pub fn wrapped(f: &mut fmt::Formatter<'_>, indent: &str, text: &str) -> fmt::Result {
    let (mut margin, text) = (indent.to_owned(), escaped(text));
    let mut rest = text.trim();
    while let Some((limit, next)) = rest.char_indices().nth(WIDTH - margin.len()) {
        let cut = rest[..limit + next.len_utf8()].rfind(' ').unwrap_or(limit);
        writeln!(f, "{margin}{}", rest[..cut].trim_end())?;
        (margin, rest) = (format!("{indent}{INDENT}"), rest[cut..].trim_start());
    }
    writeln!(f, "{margin}{rest}")
}
