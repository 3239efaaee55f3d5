//! The names that the build script gathers from `schedules/`. They are the same in every schedule.

use super::*;
use crate::model::*;

include!(concat!(env!("OUT_DIR"), "/names.rs"));
