//! Writes the compiler's tables as Rust expressions.

use std::collections::HashMap;

use time::Date;

use crate::{layout::*, model::*};

/// The arrays that the expressions borrow. Equal ones are written once, whichever schedule asks.
#[derive(Default)]
pub(crate) struct Statics {
    pub(crate) code: String,
    pub(crate) bytes: usize,
    /// What the code includes from files beside it, by name.
    pub(crate) files: Vec<(String, Vec<u8>)>,
    names: HashMap<String, usize>,
}

/// Past this many bytes, including a file compiles faster than a literal.
const LONGEST_LITERAL: usize = 1024;

pub(crate) trait Emit: Sized {
    fn type_name() -> String;

    fn emit(&self, statics: &mut Statics) -> String;

    fn emit_all(items: &[Self], statics: &mut Statics) -> String {
        let items: Vec<_> = items.iter().map(|item| item.emit(statics)).collect();
        format!("[{}]", items.join(","))
    }
}

impl<T: Emit + Clone> Emit for Table<T> {
    fn type_name() -> String {
        format!("Table<{}>", T::type_name())
    }

    fn emit(&self, statics: &mut Statics) -> String {
        let array =
            format!("[{}; {}] = {}", T::type_name(), self.len(), T::emit_all(self, statics));
        let next = statics.names.len();
        let name = statics.names.entry(array).or_insert_with_key(|array| {
            statics.code += &format!("static A{next}: {array};\n");
            statics.bytes += size_of_val(&**self);
            next
        });
        format!("Table::Borrowed(&A{name})")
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
    [T: Emit, const N: usize] [T; N] as format!("[{}; {N}]", T::type_name()),
        |items, statics| T::emit_all(items, statics);
    [A: Emit, B: Emit] (A, B) as format!("({}, {})", A::type_name(), B::type_name()),
        |(a, b), statics| format!("({},{})", a.emit(statics), b.emit(statics));
    [] Date as "Date", |date, _| format!("date({})", date.to_julian_day());
    [] Offer as "Offer", |offer, _| format!("Offer::new(&{:?})", offer.slots().collect::<Vec<_>>());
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
    [] VariantKind as "VariantKind", |kind, _| format!("VariantKind::{kind:?}");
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
}

/// For types whose `Debug` form is Rust.
macro_rules! as_debugged {
    ($($type:ident)*) => {
        emit! { $([] $type as stringify!($type), |value, _| format!("{value:?}");)* }
    };
}

as_debugged! {
    bool u16 u32 u64 i64 Clock Length Window EarlyEnd DiscreteRule CalendarSet DayEntry Handle Link
    Run Underlying DayEntryId DocumentId InstrumentId LinkId ProfileId SourceId TermsId TrackId
    ValueRuleId
}

macro_rules! enums {
    ($($type:ident)*) => {
        emit! { $([] $type as stringify!($type), |value, _| format!("{}::{value:?}", stringify!($type));)* }
    };
}

enums! { Evidence Form Market Mode Phase Report Role Session Status }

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
        origin first_day instruments tracks shortcuts day_profiles slices profiles symbols added
        added_slots days day_entries to_business_day offered rows terms value_rules links amendments
        documents calendars holidays sources coverage fingerprint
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
    InstrumentEntry { market tracks value_rule }
    Meaning { instrument role }
    Offered { steps shown }
    OpenTo { form class }
    PriceRule { events effect }
    Profile { hours sessions }
    ReportRule { report by }
    Row { status profile terms document link rests_on_start }
    SessionRule { session window codes within_business_days next_trade_date }
    Source { citation evidence }
    Stretch { first last source }
    Symbol { padded len }
    Symbols { spellings underlyings suffixes }
    Terms { extracts offers early_ends extract_after_notice sessions price_rules discrete_rule }
    TickerSuffix { suffix class }
    Track {
        first_byte market calendars weekend_calendar runs end_day elsewhere may_offer
        assumes_admission
    }
    ValueRule { near far evidence calendars }
    Variant { class kind }
}
