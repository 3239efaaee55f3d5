//! Users' text inside our messages.

use std::fmt::{self, Write};

/// Text on one line, with every character that could steer a terminal written as its escape.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Escaped<'a>(pub(crate) &'a str);

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|letter| {
            // Unicode's own line ends, and the marks that reorder a line.
            let steers = matches!(letter, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
            if letter.is_control() || steers {
                write!(f, "{}", letter.escape_default())
            } else {
                f.write_char(letter)
            }
        })
    }
}

/// Text in quotes, escaped, and cut if it is long.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Quoted<'a>(pub(crate) &'a str);

impl Quoted<'_> {
    pub(crate) const LONGEST: usize = 80;
}

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = self.0.trim();
        match text.char_indices().nth(Self::LONGEST) {
            Some((end, _)) => write!(f, "\"{}...\"", Escaped(&text[..end])),
            None => write!(f, "\"{}\"", Escaped(text)),
        }
    }
}
