//! The statics that the build script compiles from `schedules/`.

use time::Date;

use super::{Edition, Schedule};
use crate::{
    layout::*,
    model::*,
    names::{bundled::*, *},
};

/// Evaluated at compile time only.
const fn date(year: i32, day: u16) -> Date {
    match Date::from_ordinal_date(year, day) {
        Ok(date) => date,
        Err(_) => panic!("the build script wrote an impossible date"),
    }
}

include!(concat!(env!("OUT_DIR"), "/tables.rs"));
