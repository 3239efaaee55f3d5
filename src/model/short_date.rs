use time::Date;

/// A date in two bytes, which keeps the tables and every `Result` of a query small.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct ShortDate(pub(crate) u16);

impl ShortDate {
    /// 2000-01-01. Schedules stay within the years 2015 to 2099.
    const EPOCH: i32 = 2_451_545;

    /// Before every date of a schedule.
    pub(crate) const MIN: Self = Self(0);
    /// After every date of a schedule.
    pub(crate) const MAX: Self = Self(u16::MAX);

    #[inline]
    pub(crate) const fn new(date: Date) -> Self {
        Self::MIN.plus(date.to_julian_day() - Self::EPOCH)
    }

    #[inline]
    pub(crate) const fn get(self) -> Date {
        match Date::from_julian_day(Self::EPOCH + self.0 as i32) {
            Ok(date) => date,
            Err(_) => Date::MAX,
        }
    }

    /// It stops at [`MIN`](Self::MIN) and [`MAX`](Self::MAX).
    #[inline]
    pub(crate) const fn plus(self, days: i32) -> Self {
        match days.saturating_add(self.0 as i32) {
            ..0 => Self::MIN,
            day @ 0..=0xFFFF => Self(day as u16),
            _ => Self::MAX,
        }
    }

    /// Monday is 0.
    #[inline]
    pub(crate) const fn weekday(self) -> u8 {
        // The epoch is a Saturday.
        ((self.0 as u32 + 5) % 7) as u8
    }
}

/// A month of a year, counted from January 2000.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct YearMonth(pub(crate) i16);

impl YearMonth {
    /// January is month 1.
    #[inline]
    pub(crate) const fn new(year: i32, month: u8) -> Self {
        Self(((year - 2000) * 12 + month as i32 - 1) as i16)
    }

    #[inline]
    pub(crate) const fn of(date: ShortDate) -> Self {
        let (year, month, _) = date.get().to_calendar_date();
        Self::new(year, month as u8)
    }

    #[inline]
    pub(crate) const fn plus(self, months: i16) -> Self {
        Self(self.0.saturating_add(months))
    }

    #[inline]
    pub(crate) const fn first_day(self) -> ShortDate {
        let month = time::Month::January.nth_next(self.0.rem_euclid(12) as u8);
        match Date::from_calendar_date(2000 + self.0.div_euclid(12) as i32, month, 1) {
            Ok(date) => ShortDate::new(date),
            Err(_) => ShortDate::MAX,
        }
    }

    #[inline]
    pub(crate) const fn last_day(self) -> ShortDate {
        self.plus(1).first_day().plus(-1)
    }
}
