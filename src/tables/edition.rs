use super::Schedule;
use crate::{model::Document, names::ParseError, text::word::words};

macro_rules! editions {
    ($($variants:tt)*) => {
        words! {
            /// One of the exchange's documents that the crate bundles.
            pub enum Edition as "edition" { $($variants)* }
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/editions.rs"));

impl std::str::FromStr for Edition {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        ParseError::or_word(text)
    }
}

impl Edition {
    /// Its market, order number and start.
    pub fn document(self) -> &'static Document {
        // The compiler puts the document that a schedule prints first.
        &Schedule::edition(self).tables.documents[0]
    }
}
