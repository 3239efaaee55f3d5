//! Limits on the shape of a TOML file, checked before a tree is built from it.
//!
//! A tree can take hundreds of times the memory of its text, and each level of it takes stack.
//! `docs/overlays.md` states the limits.

use toml_parser::{ErrorSink, Source, Span, parser::EventReceiver};

use crate::compile::{DataError, Fault, Place};

struct Limit {
    most: usize,
    what: &'static str,
}

const TOKENS: Limit =
    Limit { most: 1_000_000, what: "keys, values, punctuation marks, gaps and line ends" };
const TABLES: Limit = Limit { most: 50_000, what: "tables" };
const LISTS: Limit = Limit { most: 50_000, what: "lists" };
const NESTING: Limit = Limit { most: 16, what: "lists and tables inside one another" };
const KEY_PARTS: Limit = Limit { most: 8, what: "parts in a dotted key" };

/// A fault in a file whose name is not known here.
pub(super) struct Refusal {
    pub(super) line: Option<usize>,
    pub(super) fault: Fault,
}

impl Refusal {
    pub(super) fn at(self, file: &Place) -> DataError {
        self.fault.at(&Place { line: self.line, ..file.clone() })
    }
}

/// Syntax errors are left to the reader. It builds a tree in spite of them, so they are counted too.
pub(super) fn check(text: &str) -> Result<(), Refusal> {
    let tokens: Vec<_> = Source::new(text).lex().take(TOKENS.most + 1).collect();
    let mut census = Census::default();
    match tokens.last() {
        Some(last) if !census.allows(&TOKENS, tokens.len(), last.span()) => {}
        _ => toml_parser::parser::parse_document(&tokens, &mut census, &mut ()),
    }
    let Some((Limit { most, what }, offset)) = census.excess else { return Ok(()) };
    let problem = format!("more than the limit of {most} {what}");
    let fault = Fault::new(problem, "check that the file is an overlay, or split it");
    Err(Refusal { line: Some(line_at(text, offset)), fault })
}

/// Counted from 1.
pub(super) fn line_at(text: &str, offset: usize) -> usize {
    text.match_indices('\n').take_while(|(end, _)| *end < offset).count() + 1
}

#[derive(Default)]
struct Census {
    tables: usize,
    lists: usize,
    depth: usize,
    /// In the key that is being read.
    dots: usize,
    is_after_dot: bool,
    /// The first limit that was passed, and the offset at which it was.
    excess: Option<(&'static Limit, usize)>,
}

impl Census {
    fn allows(&mut self, limit: &'static Limit, count: usize, span: Span) -> bool {
        if count > limit.most {
            self.excess.get_or_insert((limit, span.start()));
        }
        count <= limit.most
    }

    fn table(&mut self, span: Span) {
        self.tables += 1;
        self.allows(&TABLES, self.tables, span);
    }

    /// The parser skips what it is not allowed to enter, which bounds its own stack.
    fn enter(&mut self, span: Span) -> bool {
        self.depth += 1;
        self.allows(&NESTING, self.depth, span)
    }

    fn leave(&mut self) {
        self.depth = self.depth.saturating_sub(1);
    }
}

impl EventReceiver for Census {
    fn std_table_open(&mut self, span: Span, _: &mut dyn ErrorSink) {
        self.table(span);
    }

    fn array_table_open(&mut self, span: Span, _: &mut dyn ErrorSink) {
        self.table(span);
    }

    fn inline_table_open(&mut self, span: Span, _: &mut dyn ErrorSink) -> bool {
        self.table(span);
        self.enter(span)
    }

    fn inline_table_close(&mut self, _: Span, _: &mut dyn ErrorSink) {
        self.leave();
    }

    fn array_open(&mut self, span: Span, _: &mut dyn ErrorSink) -> bool {
        self.lists += 1;
        self.allows(&LISTS, self.lists, span);
        self.enter(span)
    }

    fn array_close(&mut self, _: Span, _: &mut dyn ErrorSink) {
        self.leave();
    }

    fn simple_key(
        &mut self,
        _: Span,
        _: Option<toml_parser::decoder::Encoding>,
        _: &mut dyn ErrorSink,
    ) {
        if !std::mem::take(&mut self.is_after_dot) {
            self.dots = 0;
        }
    }

    /// Each dot may make a table.
    fn key_sep(&mut self, span: Span, _: &mut dyn ErrorSink) {
        self.dots += 1;
        self.is_after_dot = true;
        self.allows(&KEY_PARTS, self.dots + 1, span);
        self.table(span);
    }
}
