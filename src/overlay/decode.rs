//! From a file's bytes to TOML text, however an editor saved it. Line numbers are kept.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1251};

use super::bounds::{self, Refusal};
use crate::compile::{Fault, is_blank};

/// Text that is safe to parse: it is within the [`bounds`].
pub(super) fn text(bytes: &[u8]) -> Result<String, Refusal> {
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked(bytes), 0));
    let (text, is_damaged) = encoding.decode_without_bom_handling(&bytes[mark..]);
    // A stray byte in unmarked UTF-8 shows as a replacement character, where it stands.
    let is_damaged = is_damaged && (mark > 0 || encoding != UTF_8);
    if is_damaged || text.contains('\0') {
        let problem = format!("the file is not text, or is damaged {}", encoding.name());
        let fault = Fault::new(problem, "save it as plain text in UTF-8");
        return Err(Refusal { line: None, fault });
    }
    let mut text = text.replace("\r\n", "\n").replace('\r', "\n");
    // Word processors put these where TOML allows only their plain forms. In a file that parses they
    // can only be inside text or comments, and there they stay.
    if let Some(plain) = mended(&text, plain_space) {
        text = plain;
    }
    if let Some(plain) = mended(&text, plain_punctuation) {
        // Straightening the quotes inside a text breaks a line that was right. The error must
        // then point at the line that the user has to change.
        let is_untouched = |line: usize| plain.lines().nth(line - 1) == text.lines().nth(line - 1);
        if faulty_line(&plain).is_none_or(is_untouched) {
            text = plain;
        }
    }
    bounds::check(&text)?;
    Ok(text)
}

/// The text with plain letters, if it has others and does not parse.
fn mended(text: &str, plain: fn(char) -> char) -> Option<String> {
    let is_needed = text.chars().any(|it| plain(it) != it) && faulty_line(text).is_some();
    is_needed.then(|| text.chars().map(plain).collect())
}

fn faulty_line(text: &str) -> Option<usize> {
    if let Err(refusal) = bounds::check(text) {
        return refusal.line;
    }
    let error = toml::de::DeTable::parse(text).err()?;
    Some(bounds::line_at(text, error.span().map_or(0, |span| span.start)))
}

/// A Latin letter has a zero byte in UTF-16. Windows-1251 text is almost never valid UTF-8.
fn unmarked(bytes: &[u8]) -> &'static Encoding {
    match bytes {
        [0, _, ..] => UTF_16BE,
        [_, 0, ..] => UTF_16LE,
        _ if is_mostly_utf8(bytes) => UTF_8,
        _ => WINDOWS_1251,
    }
}

fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let letters = |text: &str| text.chars().filter(|letter| !letter.is_ascii()).count();
    let strays: usize = bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
    strays == 0 || bytes.utf8_chunks().map(|chunk| letters(chunk.valid())).sum::<usize>() > strays
}

fn plain_space(letter: char) -> char {
    // Ctrl-Z ends files from old Windows tools.
    if (is_blank(letter) && !"\n\t".contains(letter)) || letter == '\u{1A}' { ' ' } else { letter }
}

fn plain_punctuation(letter: char) -> char {
    match letter {
        '“' | '”' | '„' => '"',
        '\u{2010}'..='\u{2014}' => '-',
        other => other,
    }
}
