//! Reading what the user gives: names, dates and times, files, and the schedule to ask.

pub mod file;
pub mod gap;
pub mod names;
pub mod question;
pub mod record;
pub mod records;
pub mod schedules;
pub mod stamp;
