//! The statics that the build script compiles from `schedules/`.

use time::Date;

use super::{Edition, Schedule};
use crate::{layout::*, model::*};

/// Evaluated at compile time only.
const fn date(julian_day: i32) -> Date {
    match Date::from_julian_day(julian_day) {
        Ok(date) => date,
        Err(_) => panic!("the build script wrote an impossible date"),
    }
}

include!(concat!(env!("OUT_DIR"), "/tables.rs"));
