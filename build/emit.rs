//! Writes the compiler's tables as Rust expressions.

use std::collections::BTreeMap;

use time::Date;

use crate::{layout::*, model::*, names::*};

/// The arrays that the expressions borrow. Equal ones are written once, whichever schedule asks.
#[derive(Default)]
pub(crate) struct Statics {
    pub(crate) code: String,
    pub(crate) bytes: usize,
    /// What the code includes from files beside it, by name.
    pub(crate) files: Vec<(String, Vec<u8>)>,
    /// A build script is not optimised, so comparing long texts is quicker than hashing them.
    names: BTreeMap<String, usize>,
}

impl Statics {
    /// The name of a `static` or a `const`, given as `Type = value`, that adds some bytes if it is new.
    fn define(&mut self, kind: &str, item: String, bytes: usize) -> String {
        let next = self.names.len();
        let name = self.names.entry(item).or_insert_with_key(|item| {
            self.code += &format!("pub(crate) {kind} A{next}: {item};\n");
            self.bytes += bytes;
            next
        });
        format!("A{name}")
    }
}

/// Past this many bytes, including a file compiles faster than a literal.
const LONGEST_LITERAL: usize = 1024;

pub(crate) trait Emit: Sized {
    fn type_name() -> String;

    fn emit(&self, statics: &mut Statics) -> String;

    fn emit_all(items: &[Self], statics: &mut Statics) -> String {
        list(items, statics)
    }

    /// An array of arrays of it.
    fn emit_rows<const N: usize>(rows: &[[Self; N]], statics: &mut Statics) -> String {
        list(rows, statics)
    }
}

/// An item that is longer than this and is repeated compiles faster as a constant.
const LONGEST_REPEATED: usize = 24;

/// What is generic here is compiled for each type of the tables, so it hands over to [`joined`] at once.
fn list<T: Emit>(items: &[T], statics: &mut Statics) -> String {
    let mut code = Vec::new();
    for item in items {
        code.push(item.emit(statics));
    }
    joined(&code, &T::type_name(), statics)
}

fn joined(items: &[String], type_name: &str, statics: &mut Statics) -> String {
    let mut counts = BTreeMap::<&str, usize>::new();
    items.iter().for_each(|item| *counts.entry(item).or_default() += 1);
    let named = |item: &String| {
        if item.len() <= LONGEST_REPEATED || counts[&**item] < 3 {
            return item.clone();
        }
        statics.define("const", format!("{type_name} = {item}"), 0)
    };
    format!("[{}]", items.iter().map(named).collect::<Vec<_>>().join(","))
}

impl<T: Emit, const N: usize> Emit for [T; N] {
    fn type_name() -> String {
        format!("[{}; {N}]", T::type_name())
    }

    fn emit(&self, statics: &mut Statics) -> String {
        T::emit_all(self, statics)
    }

    fn emit_all(rows: &[Self], statics: &mut Statics) -> String {
        T::emit_rows(rows, statics)
    }
}

impl<T: Emit + Clone> Emit for Table<T> {
    fn type_name() -> String {
        format!("Table<{}>", T::type_name())
    }

    fn emit(&self, statics: &mut Statics) -> String {
        let array =
            format!("[{}; {}] = {}", T::type_name(), self.len(), T::emit_all(self, statics));
        format!("Table::Borrowed(&{})", statics.define("static", array, size_of_val(&**self)))
    }
}

/// Implements [`Emit`] with an expression of the value and the statics.
macro_rules! emit {
    ($([$($generics:tt)*] $type:ty as $name:expr, |$value:pat_param, $statics:pat_param| $code:expr;)*) => {$(
        impl<$($generics)*> Emit for $type {
            fn type_name() -> String {
                $name.into()
            }

            fn emit(&self, $statics: &mut Statics) -> String {
                let $value = self;
                $code
            }
        }
    )*};
}

emit! {
    [T: Emit] Option<T> as format!("Option<{}>", T::type_name()), |value, statics| match value {
        Some(value) => format!("Some({})", value.emit(statics)),
        None => "None".into(),
    };
    [A: Emit, B: Emit] (A, B) as format!("({}, {})", A::type_name(), B::type_name()),
        |(a, b), statics| format!("({},{})", a.emit(statics), b.emit(statics));
    [] Date as "Date", |date, statics| {
        statics.define("const", format!("Date = date({}, {})", date.year(), date.ordinal()), 0)
    };
    [] Offer as "Offer", |offer, statics| {
        let slots: Vec<_> = offer.slots().collect();
        statics.define("const", format!("Offer = Offer::new(&{slots:?})"), 0)
    };
    [] Text as "Text", |text, statics| {
        statics.bytes += text.len();
        format!("Text::Borrowed({text:?})")
    };
    [] Due as "Due", |due, _| format!("Due::{due:?}");
    [] PriceEffect as "PriceEffect", |effect, _| format!("PriceEffect::{effect:?}");
    [] CalendarKind as "CalendarKind", |kind, statics| match kind {
        CalendarKind::Exchange(it) => format!("CalendarKind::Exchange({})", it.emit(statics)),
        CalendarKind::Settlement(it) => format!("CalendarKind::Settlement({})", it.emit(statics)),
        CalendarKind::HomeMarket(it) => format!("CalendarKind::HomeMarket({})", it.emit(statics)),
        CalendarKind::WeekendSessions(it) => format!("CalendarKind::WeekendSessions({})", it.emit(statics)),
        plain => format!("CalendarKind::{plain:?}"),
    };
    [] Holiday as "Holiday", |holiday, statics| match holiday {
        Holiday::Settlement(it) => format!("Holiday::Settlement({})", it.emit(statics)),
        Holiday::HomeMarket(it) => format!("Holiday::HomeMarket({})", it.emit(statics)),
        plain => format!("Holiday::{plain:?}"),
    };
    [] Ending as "Ending", |ending, _| format!("Ending::{ending:?}");
    [] Handle as "Handle", |handle, _| format!("{handle:?}");
    [] Symbols as "Symbols", |Symbols { spellings, underlyings, suffixes, beside_board, markets, added, .. }, statics| {
        let (spellings, underlyings) = (spellings.emit(statics), underlyings.emit(statics));
        let (suffixes, markets) = (suffixes.emit(statics), markets.emit(statics));
        let (beside_board, added) = (beside_board.emit(statics), added.emit(statics));
        format!(
            "Symbols{{beside_board:{beside_board},spellings:{spellings},underlyings:{underlyings},suffixes:{suffixes},\
             markets:{markets},added:{added},suggestions:None}}"
        )
    };
    [] Venue as "Venue", |venue, _| format!("Venue::{venue:?}");
    [K: index::Key + Emit, V: Copy + Emit] Index<K, V> as format!("Index<{}, {}>", K::type_name(), V::type_name()),
        |Index { entries, buckets }, statics| {
            format!("Index{{entries:{},buckets:{}}}", entries.emit(statics), buckets.emit(statics))
        };
    [T: Emit] PerCutOff<T> as format!("PerCutOff<{}>", T::type_name()), |it, statics| {
        let [a, b, c] = [&it.standing, &it.one_time, &it.early_end].map(|it| it.emit(statics));
        format!("PerCutOff{{standing:{a},one_time:{b},early_end:{c}}}")
    };
    [T: Emit] PerMarket<T> as format!("PerMarket<{}>", T::type_name()),
        |PerMarket(all), statics| format!("PerMarket({})", all.emit(statics));
}

impl Emit for u8 {
    fn type_name() -> String {
        "u8".into()
    }

    fn emit(&self, _: &mut Statics) -> String {
        self.to_string()
    }

    fn emit_all(bytes: &[Self], statics: &mut Statics) -> String {
        if bytes.len() <= LONGEST_LITERAL {
            return format!("*b\"{}\"", bytes.escape_ascii());
        }
        let index =
            statics.files.iter().position(|(_, known)| known == bytes).unwrap_or_else(|| {
                statics.files.push((format!("bytes{}.bin", statics.files.len()), bytes.into()));
                statics.files.len() - 1
            });
        format!("*include_bytes!({:?})", statics.files[index].0)
    }

    fn emit_rows<const N: usize>(rows: &[[Self; N]], statics: &mut Statics) -> String {
        let bytes = Self::emit_all(rows.as_flattened(), statics);
        format!("*({bytes}).as_chunks().0.first_chunk().unwrap()")
    }
}

/// For types whose `Debug` form is Rust.
macro_rules! as_debugged {
    ($($type:ident)*) => {
        emit! { $([] $type as stringify!($type), |value, _| format!("{value:?}");)* }
    };
}

as_debugged! {
    bool u16 u32 u64 usize i32 i64 Clock Length Window EarlyEnd DiscreteRule CalendarSet DayEntry DayRule Identity Link Own Record
    Run Underlying DocumentId InstrumentId LinkId ProfileId SourceId TermsId TrackId
    ValueRulesId EndingId FamilyId LayerId ShortDate SlotId Steps StripEntry StripId VariationsId YearMonth
}

macro_rules! enums {
    ($($type:ident)*) => {
        emit! { $([] $type as stringify!($type), |value, _| format!("{}::{value:?}", stringify!($type));)* }
    };
}

enums! { Answer Evidence Form Holder Market Mode Phase Report Role Session Status Topic }

macro_rules! newtypes {
    ($($type:ident)*) => {
        emit! { $([] $type as stringify!($type), |$type(inner), statics| {
            format!("{}({})", stringify!($type), inner.emit(statics))
        };)* }
    };
}

newtypes! { Currency HomeMarket SettlementCodes }

macro_rules! structs {
    ($($type:ident { $($field:ident)* })*) => {
        emit! { $([] $type as stringify!($type), |$type { $($field),* }, statics| {
            let fields = [$(format!("{}:{}", stringify!($field), $field.emit(statics))),*];
            format!("{}{{{}}}", stringify!($type), fields.join(","))
        };)* }
    };
}

structs! {
    Tables {
        origin first_day instruments tracks shortcuts strips profiles variations symbols lives days
        day_entries to_business_day days_off offered rows terms value_rules links amendments documents calendars
        holidays sources coverage fingerprint
    }
    Amendment { summary source first last }
    BoardEntry { id market takes open_to modes exceptions }
    Calendar { kind stretches entries }
    CalendarEntry { date shut source }
    Coverage { market first last hours_confirmed calendar_confirmed }
    Document { name market order_number source in_force_from start_evidence reports }
    Edge { start phase }
    ExtractRule { before due is_inferred }
    Hours { edges open }
    InstrumentEntry { market tracks value_rules }
    Meaning { instrument role slot }
    Offered { steps shown }
    OpenTo { form class }
    PriceRule { events effect }
    Profile { hours sessions }
    ReportRule { report by }
    Row { status profile variations own terms document link rests_on_start }
    SessionRule { session window codes within_business_days next_trade_date }
    Source { citation evidence }
    Stretch { first last source }
    Symbol { padded len }
    Terms { extracts offers early_ends extract_after_notice sessions price_rules discrete_rule }
    TickerSuffix { suffix meaning }
    Track { strip market calendars weekend_calendar runs end_day may_offer admits_by_session }
    ValueRule { first last near far evidence calendars }
    Family { name first_month last_month rule ending months_ahead source }
    LifeStep { from topic answer layer source detail }
    Lives { records others steps families family_codes endings sources texts }
    Outline { profile starts phases last }
    Shortcuts { bytes lasts modes }
    Slots { stranger columns underlyings continued }
    Strips { entries block_ids blocks day_bits lulls minute_ids minutes edges outlines }
}
