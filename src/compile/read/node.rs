//! Typed access to parsed TOML, in which every error knows its line.

use std::{cell::RefCell, sync::Arc};

use time::{Date, Month};
use toml::{
    Spanned,
    de::{DeTable, DeValue},
};

use super::{
    grammar,
    inherit::{self, Inherited},
};
use crate::{
    compile::{DataError, Fault, Input, Place, Result, limits, sort::sort_by_key},
    model::{Clock, Length, Window},
    text::{Quoted, nearest, word::Word},
};

pub(crate) struct File<'a> {
    name: Arc<str>,
    line_ends: Vec<usize>,
    pub(crate) root: Spanned<DeValue<'a>>,
    pub(crate) warnings: RefCell<Vec<DataError>>,
    pub(super) inherited: Inherited,
}

impl<'a> File<'a> {
    pub(crate) fn parse(input: Input<'a>) -> Result<Self> {
        let line_ends = input.text.match_indices('\n').map(|(at, _)| at).collect();
        let empty = Spanned::new(0..0, DeValue::Table(DeTable::new()));
        let file = Self {
            name: input.name.into(),
            line_ends,
            root: empty,
            warnings: RefCell::default(),
            inherited: Inherited::default(),
        };
        match DeTable::parse(input.text) {
            Ok(table) => {
                Ok(Self { root: Spanned::new(0..0, DeValue::Table(table.into_inner())), ..file })
            }
            Err(error) => {
                let place = file.place(error.span().map_or(0, |span| span.start));
                let line = place.line.and_then(|line| input.text.lines().nth(line - 1));
                let remedy = match line.is_some_and(|line| line.trim_start().starts_with("```")) {
                    true => "remove the Markdown fences, which are the lines of backticks",
                    false => "put text and hours in straight double quotes, and give each key once",
                };
                Err(place.error(format!("not valid TOML: {}", error.message()), remedy))
            }
        }
    }

    pub(crate) fn root(&'a self) -> Node<'a> {
        Node { file: self, key: "the file", value: &self.root, depth: 0 }
    }

    fn place(&self, offset: usize) -> Place {
        let line = self.line_ends.partition_point(|end| *end < offset) + 1;
        Place { file: self.name.clone(), line: Some(line) }
    }
}

/// A value and the key it stands under.
#[derive(Clone, Copy)]
pub(crate) struct Node<'a> {
    pub(super) file: &'a File<'a>,
    pub(crate) key: &'a str,
    pub(super) value: &'a Spanned<DeValue<'a>>,
    /// How many keys lead to it from the top of the file.
    pub(super) depth: u8,
}

impl<'a> Node<'a> {
    pub(crate) fn place(self) -> Place {
        self.file.place(self.value.span().start)
    }

    pub(crate) fn error(self, problem: impl Into<String>, remedy: impl Into<String>) -> DataError {
        self.place().error(problem, remedy)
    }

    pub(crate) fn warn(self, problem: &str, remedy: &str) {
        self.file.warnings.borrow_mut().push(self.error(problem, remedy));
    }

    fn expected(self, what: &str) -> DataError {
        let found = self.value.get_ref().type_str();
        self.error(format!("`{}` has a value of type {found}", self.key), format!("write {what}"))
    }

    pub(crate) fn text(self) -> Result<&'a str> {
        let text = self.value.get_ref().as_str().ok_or_else(|| self.expected("text in quotes"))?;
        limits::TEXT.allows(text.chars().count()).map_err(|fault| fault.at(&self.place()))?;
        if text.trim().is_empty() {
            return Err(self.error(format!("`{}` is empty", self.key), "fill it in"));
        }
        Ok(text)
    }

    /// Reads text with a parser that knows nothing of files.
    pub(crate) fn parse<T>(self, parser: fn(&str) -> std::result::Result<T, Fault>) -> Result<T> {
        match self.value.get_ref() {
            // TOML has its own notation for a time of day.
            DeValue::Datetime(time) if time.date.is_none() => parser(&time.to_string()),
            _ => parser(self.text()?),
        }
        .map_err(|fault| fault.at(&self.place()))
    }

    pub(crate) fn clock(self) -> Result<Clock> {
        self.parse(grammar::clock)
    }

    pub(crate) fn window(self) -> Result<Window> {
        self.parse(grammar::window)
    }

    pub(crate) fn length(self) -> Result<Length> {
        match self.clock()? {
            Clock::START => Err(self.error(format!("`{}` is zero", self.key), "write HH:MM:SS")),
            Clock(seconds) => Ok(Length(seconds)),
        }
    }

    pub(crate) fn word<W: Word>(self) -> Result<W> {
        let text = self.text()?;
        W::from_word(text).ok_or_else(|| {
            let problem = format!("unknown {} {}", W::WHAT, Quoted(text));
            self.error(problem, format!("use one of {}", W::choices()))
        })
    }

    pub(crate) fn flag(self) -> Result<bool> {
        self.value.get_ref().as_bool().ok_or_else(|| self.expected("true or false, unquoted"))
    }

    pub(crate) fn integer(self) -> Result<i64> {
        let number = self.value.get_ref().as_integer();
        number
            .and_then(|number| i64::from_str_radix(number.as_str(), number.radix()).ok())
            .ok_or_else(|| self.expected("a small whole number, unquoted"))
    }

    pub(crate) fn date(self) -> Result<Date> {
        let parts = match self.value.get_ref() {
            DeValue::Datetime(value) if value.time.is_none() => {
                value.date.map(|date| (i32::from(date.year), date.month, date.day))
            }
            DeValue::String(text) => grammar::date(text),
            _ => None,
        };
        let date = parts.and_then(|(year, month, day)| {
            Date::from_calendar_date(year, Month::try_from(month).ok()?, day).ok()
        });
        let date = date.ok_or_else(|| {
            self.error(format!("`{}` is not a date", self.key), "write it as 2026-01-15")
        })?;
        if !limits::YEARS.contains(&date.year()) {
            let (first, last) = limits::YEARS.into_inner();
            let problem = format!("{date} is beyond the limit of the years {first} to {last}");
            return Err(self.error(problem, "check the year"));
        }
        Ok(date)
    }

    /// The items of a list. Any other value is a list of one.
    pub(crate) fn items(self) -> impl ExactSizeIterator<Item = Self> {
        let values = match self.value.get_ref() {
            DeValue::Array(items) => &items[..],
            _ => std::slice::from_ref(self.value),
        };
        values.iter().map(move |value| Self { value, ..self })
    }

    /// Reads a list that may be empty and is no longer than a person would write.
    pub(crate) fn short_list<T>(self, read: impl FnMut(Self) -> Result<T>) -> Result<Vec<T>> {
        limits::LIST.check(self.items().len(), &self.place())?;
        self.items().map(read).collect()
    }

    /// Reads a list that has something in it.
    pub(crate) fn list<T>(self, read: impl FnMut(Self) -> Result<T>) -> Result<Vec<T>> {
        if self.items().len() == 0 {
            return Err(self.error(format!("`{}` is empty", self.key), "name at least one"));
        }
        self.items().map(read).collect()
    }

    /// The entries of a table, in the order of the file.
    pub(crate) fn entries(self) -> Result<Vec<Self>> {
        let table = self.value.get_ref().as_table().ok_or_else(|| self.expected("a table"))?;
        let mut entries: Vec<_> = table.iter().collect();
        sort_by_key(&mut entries, |(key, _)| key.span().start);
        let node = |(key, value): (&'a Spanned<std::borrow::Cow<'a, str>>, _)| Self {
            key: key.get_ref(),
            value,
            depth: self.depth + 1,
            ..self
        };
        Ok(entries.into_iter().map(node).collect())
    }

    /// One entry, if this is a table that has it.
    pub(super) fn child(self, key: &str) -> Option<Self> {
        let (key, value) = self.value.get_ref().as_table()?.get_key_value(key)?;
        Some(Self { key: key.get_ref(), value, depth: self.depth + 1, ..self })
    }

    /// Whether both are the same place in the same file.
    pub(super) fn is(self, other: Self) -> bool {
        std::ptr::eq(self.value, other.value)
    }

    /// A table, with all that it inherits, that has no keys but these.
    pub(crate) fn fields(self, keys: &[&[&'static str]]) -> Result<Fields<'a>> {
        self.only(inherit::entries(self)?, keys)
    }

    /// A table with these entries, each of which must have one of the keys.
    pub(super) fn only(self, entries: Vec<Self>, keys: &[&[&'static str]]) -> Result<Fields<'a>> {
        let known = || keys.iter().copied().flatten().copied();
        match entries.iter().find(|entry| known().all(|key| key != entry.key)) {
            None => Ok(Fields { node: self, entries }),
            Some(unknown) => {
                let close = nearest(unknown.key, known());
                let guess = close.map(|key| format!("did you mean `{key}`? ")).unwrap_or_default();
                let keys = known().collect::<Vec<_>>().join(", ");
                let remedy = format!("{guess}The keys allowed here are {keys}");
                Err(unknown.error(format!("unknown key {}", Quoted(unknown.key)), remedy))
            }
        }
    }
}

/// A table whose keys are all known.
pub(crate) struct Fields<'a> {
    pub(crate) node: Node<'a>,
    entries: Vec<Node<'a>>,
}

impl<'a> Fields<'a> {
    pub(crate) fn get(&self, key: &str) -> Option<Node<'a>> {
        self.entries.iter().find(|entry| entry.key == key).copied()
    }

    /// The first of these keys that is given.
    pub(crate) fn any(&self, keys: &[&str]) -> Option<Node<'a>> {
        keys.iter().find_map(|key| self.get(key))
    }

    pub(crate) fn required(&self, key: &str) -> Result<Node<'a>> {
        self.get(key).ok_or_else(|| {
            self.node.error(format!("`{}` has no `{key}`", self.node.key), format!("add `{key}`"))
        })
    }

    pub(crate) fn optional<T>(
        &self,
        key: &str,
        read: impl FnOnce(Node<'a>) -> Result<T>,
    ) -> Result<Option<T>> {
        self.get(key).map(read).transpose()
    }

    /// The items of a list that may be missing.
    pub(crate) fn each(&self, key: &str) -> impl Iterator<Item = Node<'a>> + use<'a> {
        self.get(key).into_iter().flat_map(Node::items)
    }

    /// Refuses a key that contradicts any of the others.
    pub(crate) fn exclusive(&self, key: &str, others: &[&str]) -> Result<()> {
        match (self.get(key), self.any(others)) {
            (Some(_), Some(other)) => Err(other
                .error(format!("`{key}` and `{}` are both given", other.key), "keep one of them")),
            _ => Ok(()),
        }
    }
}
