//! The overlay while it is being written.

use std::fmt::Display;

use time::Date;

use crate::output::escape::escaped;

const WIDTH: usize = 100;

#[derive(Default)]
pub struct Draft {
    /// What the reader should check. Each becomes a comment, and is said on standard error too.
    pub notes: Vec<String>,
    tables: String,
}

impl Draft {
    pub fn table(&mut self, header: &str) {
        self.tables += &format!("\n{header}\n");
    }

    pub fn line(&mut self, line: impl Display) {
        self.tables += &format!("{line}\n");
    }

    /// The value is written as it stands, so a text must come from [`string`].
    pub fn key(&mut self, key: &str, value: impl Display) {
        self.line(format_args!("{key} = {value}"));
    }

    /// A list on one line if it fits. An empty one is left out.
    pub fn list(&mut self, key: &str, values: impl IntoIterator<Item = impl Display>) {
        let values: Vec<_> = values.into_iter().map(|value| value.to_string()).collect();
        let line = format!("{key} = [{}]", values.join(", "));
        if line.len() > WIDTH {
            let lines = filled("  ", values.iter().map(|value| format!("{value},")));
            self.line(format_args!("{key} = [\n{lines}]"));
        } else if !values.is_empty() {
            self.line(line);
        }
    }

    pub fn symbols(&mut self, symbols: &[String]) {
        self.list("symbols", symbols.iter().map(string));
    }

    /// Says that the table's symbols were seen in the list of a date, and are listed from then on.
    pub fn listed(&mut self, from: Date, to: Option<Date>) {
        let to = to.map(|to| format!(" to {to}")).unwrap_or_default();
        self.key("listed", string(format_args!("from {from}{to}")));
        self.key("confirmed-through", from);
    }

    /// A note on some names, if there are any.
    pub fn note_on(&mut self, names: &[String], what: impl Display) {
        if !names.is_empty() {
            self.notes.push(format!("{what}: {}", some_of(names)));
        }
    }

    pub fn text(&self, source: &str) -> String {
        let mut text = String::from("# Written by `moex-schedule import`.\n");
        for note in &self.notes {
            text += "#\n";
            text += &filled("# ", escaped(&format!("Note: {note}.")).split(' '));
        }
        let source = string(source);
        format!("{text}format = 1\nsource = {source}\nevidence = \"announced\"\n{}", self.tables)
    }
}

/// A TOML string. Control characters are spelt out, so they stay harmless once it is read again.
pub fn string(text: impl Display) -> String {
    format!("\"{}\"", escaped(&text.to_string()).replace('\\', "\\\\").replace('"', "\\\""))
}

/// The names with commas. There is room for every share and fund of a real market.
pub fn some_of(names: &[String]) -> String {
    const MOST: usize = 600;
    match names.split_at_checked(MOST) {
        Some((shown, rest @ [_, ..])) => format!("{} and {} more", shown.join(", "), rest.len()),
        _ => names.join(", "),
    }
}

/// Whole lines, each with as many words as fit after its margin.
fn filled(margin: &str, words: impl Iterator<Item = impl AsRef<str>>) -> String {
    let mut lines: Vec<String> = Vec::new();
    for word in words {
        let word = word.as_ref();
        match lines.last_mut().filter(|line| line.len() + word.len() < WIDTH) {
            Some(line) => line.extend([" ", word]),
            None => lines.push([margin, word].concat()),
        }
    }
    lines.join("\n") + "\n"
}
