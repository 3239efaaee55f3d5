use std::time::{SystemTime, UNIX_EPOCH};

use time::{OffsetDateTime, Timestamp, UtcDateTime};

use crate::model::{Moment, NANOS_PER_SECOND};

/// A point in time that a query accepts. No value of any of these types makes a query panic.
///
/// [`Timestamp`], [`UnixSeconds`] and [`UnixNanos`] are the fastest, since they need no calendar
/// arithmetic.
///
/// The `chrono` feature adds `DateTime` in any zone, by value or by reference. A leap second counts
/// as the end of the second before it. The `jiff` feature adds `Timestamp` and
/// `&ZonedDateTime` of `jiff` 1, and `Timestamp` and `&Zoned` of `jiff` 0.2.
///
/// ```
/// # #[cfg(feature = "chrono")] {
/// use moex_schedule::{Instrument, Mode, Phase, Schedule};
///
/// let at = chrono::DateTime::parse_from_rfc3339("2026-01-15T07:00:00Z").unwrap();
/// let phase = Schedule::moex().phase_at(Instrument::CNYRUB_TOM, Mode::Main, at);
/// assert_eq!(phase, Ok(Phase::Trading));
/// # }
/// ```
///
/// The trait is sealed: only this crate can implement it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an instant",
    note = "wrap an integer in `UnixSeconds` or `UnixNanos`, and give a date and time an offset",
    note = "the types of `chrono` and `jiff` need the feature of that name, and a zoned time of \
            `jiff` goes by reference"
)]
pub trait ToInstant: Copy + Sealed {}

/// Seconds since 1970-01-01 00:00 UTC.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct UnixSeconds(pub i64);

/// Nanoseconds since 1970-01-01 00:00 UTC.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct UnixNanos(pub i64);

/// Public in name only, like the type that it returns: no path outside the crate leads here.
pub trait Sealed: Copy {
    #[doc(hidden)]
    fn unix(self) -> Unix;
}

/// An instant in whichever form its type has it, so that a query converts only what it needs.
#[derive(Debug, Clone, Copy)]
pub struct Unix(Form);

#[derive(Debug, Clone, Copy)]
enum Form {
    Split { seconds: i64, nanos: u32 },
    Nanos(i64),
}

impl Unix {
    #[inline]
    pub(crate) fn of(instant: impl ToInstant) -> Self {
        instant.unix()
    }

    /// Rounded down. Before 1970 it need only be outside every coverage.
    #[inline]
    pub(crate) const fn seconds(self) -> i64 {
        match self.0 {
            Form::Split { seconds, .. } => seconds,
            // An unsigned division is cheaper, and takes times before 1970 past the year 2262.
            Form::Nanos(nanos) => (nanos as u64 / NANOS_PER_SECOND as u64) as i64,
        }
    }

    /// It saturates, which also leaves it outside every coverage.
    #[inline]
    pub(crate) const fn moment(self) -> Moment {
        match self.0 {
            Form::Split { seconds, nanos } => {
                Moment(seconds.saturating_mul(NANOS_PER_SECOND)).plus(nanos as i64)
            }
            Form::Nanos(nanos) => Moment(nanos),
        }
    }

    #[inline]
    pub(crate) const fn counts_nanos(self) -> bool {
        matches!(self.0, Form::Nanos(_))
    }
}

#[inline]
pub(crate) fn seconds(instant: impl ToInstant) -> i64 {
    instant.unix().seconds()
}

#[inline]
pub(crate) fn moment(instant: impl ToInstant) -> Moment {
    instant.unix().moment()
}

macro_rules! instants {
    ($($type:ty: |$it:ident| $form:expr;)*) => {$(
        impl ToInstant for $type {}

        impl Sealed for $type {
            #[inline]
            fn unix(self) -> Unix {
                let $it = self;
                Unix($form)
            }
        }
    )*};
}

instants! {
    UnixNanos: |it| Form::Nanos(it.0);
    UnixSeconds: |it| Form::Split { seconds: it.0, nanos: 0 };
    Timestamp: |it| Form::Split { seconds: it.as_seconds(), nanos: it.nanosecond() };
    UtcDateTime: |it| Form::Split { seconds: it.unix_timestamp(), nanos: it.nanosecond() };
    OffsetDateTime: |it| Form::Split { seconds: it.unix_timestamp(), nanos: it.nanosecond() };
    SystemTime: |it| match it.duration_since(UNIX_EPOCH) {
        Ok(since) => {
            let seconds = since.as_secs().try_into().unwrap_or(i64::MAX);
            Form::Split { seconds, nanos: since.subsec_nanos() }
        }
        Err(_) => Form::Nanos(i64::MIN),
    };
}

#[cfg(feature = "jiff")]
instants! {
    // The fraction is negative before 1970, where it does not matter.
    jiff::Timestamp: |it| Form::Split {
        seconds: it.as_second(),
        nanos: it.subsec_nanosecond().max(0).unsigned_abs(),
    };
    &jiff::ZonedDateTime: |it| it.timestamp().unix().0;
    jiff02::Timestamp: |it| Form::Split {
        seconds: it.as_second(),
        nanos: it.subsec_nanosecond().max(0).unsigned_abs(),
    };
    &jiff02::Zoned: |it| it.timestamp().unix().0;
}

#[cfg(feature = "chrono")]
mod chrono_instants {
    use chrono::{DateTime, TimeZone};

    use super::{Form, NANOS_PER_SECOND, Sealed, ToInstant, Unix};

    #[inline]
    fn unix(it: &DateTime<impl TimeZone>) -> Unix {
        // In a leap second the fraction runs on past one, and would reach into the next minute.
        let nanos = it.timestamp_subsec_nanos().min(NANOS_PER_SECOND as u32 - 1);
        Unix(Form::Split { seconds: it.timestamp(), nanos })
    }

    impl<Zone: TimeZone> ToInstant for &DateTime<Zone> {}

    impl<Zone: TimeZone> Sealed for &DateTime<Zone> {
        #[inline]
        fn unix(self) -> Unix {
            unix(self)
        }
    }

    impl<Zone: TimeZone> ToInstant for DateTime<Zone> where Self: Copy {}

    impl<Zone: TimeZone> Sealed for DateTime<Zone>
    where
        Self: Copy,
    {
        #[inline]
        fn unix(self) -> Unix {
            unix(&self)
        }
    }
}
