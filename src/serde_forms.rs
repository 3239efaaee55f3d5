//! The serialised forms. Users store them, so they never change; the tests pin each one.

use std::{borrow::Cow, fmt::Display, str::FromStr};

use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};
use time::OffsetDateTime;

use crate::{
    model::{CutOff, Evidence, Market, Mode, Moment, Phase, Report, Session, SettlementCode},
    names::{Board, Instrument, Symbol},
    query::{Span, Timing},
    tables::Edition,
};

fn parse<'de, D: Deserializer<'de>, T: FromStr<Err: Display>>(from: D) -> Result<T, D::Error> {
    Cow::<str>::deserialize(from)?.parse().map_err(Error::custom)
}

macro_rules! as_words {
    ($($name:ident)*) => {$(
        impl Serialize for $name {
            fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
                to.serialize_str(self.as_str())
            }
        }

        impl<'de> Deserialize<'de> for $name {
            fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
                parse(from)
            }
        }
    )*};
}

as_words! { Board CutOff Edition Evidence Market Mode Phase Report Session SettlementCode Timing }

/// Marks a name that no bundled schedule knows, so that a misspelt one is still an error.
const FROM_OVERLAY: &str = "overlay:";

/// As it displays. One that only an overlay knows is written `overlay:NAME`.
impl Serialize for Instrument {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        match self.is_from_overlay() {
            true => to.collect_str(&format_args!("{FROM_OVERLAY}{self}")),
            false => to.collect_str(self),
        }
    }
}

impl<'de> Deserialize<'de> for Instrument {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        let text = Cow::<str>::deserialize(from)?;
        let added = text.strip_prefix(FROM_OVERLAY).and_then(Symbol::new).and_then(Self::declared);
        added.map_or_else(|| text.parse().map_err(Error::custom), Ok)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Span")]
struct SpanForm {
    #[serde(with = "time::serde::rfc3339")]
    start: OffsetDateTime,
    #[serde(with = "time::serde::rfc3339")]
    end: OffsetDateTime,
    phase: Phase,
}

/// As `start` and `end` in RFC 3339, and `phase`.
impl Serialize for Span {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        SpanForm { start: self.start(), end: self.end(), phase: self.phase }.serialize(to)
    }
}

impl<'de> Deserialize<'de> for Span {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        let SpanForm { start, end, phase } = SpanForm::deserialize(from)?;
        let moment = |at: OffsetDateTime| {
            i64::try_from(at.unix_timestamp_nanos()).ok().filter(|nanos| *nanos >= 0).map(Moment)
        };
        match (moment(start), moment(end)) {
            (Some(start), Some(end)) if start < end => Ok(Self { start, end, phase }),
            _ => Err(Error::custom("a span must end after its start, in the years 1970 to 2261")),
        }
    }
}
