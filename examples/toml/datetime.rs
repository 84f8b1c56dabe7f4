//! Dates and times, checked against the calendar and the clock.

use std::fmt;
use std::ops::RangeInclusive;

use super::flaw::Flaw;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Datetime {
    /// With the minutes by which it is ahead of UTC.
    Offset(Date, Time, i16),
    Local(Date, Time),
    Date(Date),
    Time(Time),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Date {
    pub year: u16,
    pub month: u8,
    pub day: u8,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Time {
    pub hour: u8,
    pub minute: u8,
    /// 60 in a leap second.
    pub second: u8,
    pub nanosecond: u32,
}

/// The value of a `DATE_TIME` token. Its pattern has fixed where each field stands.
pub fn read(token: &str) -> Result<Datetime, Flaw<'_>> {
    if token.as_bytes()[2] == b':' {
        return Ok(Datetime::Time(time(token)?.0));
    }
    let date = date(token)?;
    let Some(rest) = token.get("YYYY-MM-DDT".len()..) else { return Ok(Datetime::Date(date)) };
    Ok(match time(rest)? {
        (time, "") => Datetime::Local(date, time),
        (time, "Z" | "z") => Datetime::Offset(date, time, 0),
        (time, rest) => Datetime::Offset(date, time, offset(rest)?),
    })
}

fn date(text: &str) -> Result<Date, Flaw<'_>> {
    let year = number(&text[..4]) as u16;
    let month = field(&text[5..7], 1..=12, "a month")?;
    let is_leap_year = year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400));
    let days = match month {
        2 => 28 + u8::from(is_leap_year),
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    };
    Ok(Date { year, month, day: field(&text[8..10], 1..=days, "a day of this month")? })
}

/// A time, and the text after it. Digits beyond the nanosecond are cut off, never rounded.
fn time(text: &str) -> Result<(Time, &str), Flaw<'_>> {
    let hour = field(&text[..2], 0..=23, "an hour")?;
    let minute = field(&text[3..5], 0..=59, "a minute")?;
    let second = field(&text[6..8], 0..=60, "a second")?;
    let rest = text[8..].strip_prefix('.').unwrap_or(&text[8..]);
    let length = rest.bytes().take_while(u8::is_ascii_digit).count();
    let kept = length.min(9);
    let nanosecond = number(&rest[..kept]) * 10_u32.pow(9 - kept as u32);
    Ok((Time { hour, minute, second, nanosecond }, &rest[length..]))
}

fn offset(text: &str) -> Result<i16, Flaw<'_>> {
    let hours = field(&text[1..3], 0..=23, "an hour")?;
    let minutes = 60 * i16::from(hours) + i16::from(field(&text[4..], 0..=59, "a minute")?);
    Ok(if text.starts_with('-') { -minutes } else { minutes })
}

/// Two digits.
#[inline]
fn field<'a>(digits: &'a str, range: RangeInclusive<u8>, what: &str) -> Result<u8, Flaw<'a>> {
    let value = number(digits) as u8;
    if range.contains(&value) {
        return Ok(value);
    }
    Err(Flaw::new(digits, &format!("is not {what}, which is from {:02} to {}", range.start(), range.end())))
}

fn number(digits: &str) -> u32 {
    digits.bytes().fold(0, |sum, digit| 10 * sum + u32::from(digit - b'0'))
}

/// As in RFC 3339.
impl fmt::Display for Datetime {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Offset(date, time, 0) => write!(out, "{date}T{time}Z"),
            Self::Offset(date, time, minutes) => {
                let sign = if minutes < 0 { '-' } else { '+' };
                write!(out, "{date}T{time}{sign}{:02}:{:02}", minutes.abs() / 60, minutes.abs() % 60)
            }
            Self::Local(date, time) => write!(out, "{date}T{time}"),
            Self::Date(date) => date.fmt(out),
            Self::Time(time) => time.fmt(out),
        }
    }
}

impl fmt::Display for Date {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{:04}-{:02}-{:02}", self.year, self.month, self.day)
    }
}

impl fmt::Display for Time {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{:02}:{:02}:{:02}", self.hour, self.minute, self.second)?;
        match self.nanosecond {
            0 => Ok(()),
            nanos if nanos.is_multiple_of(1_000_000) => write!(out, ".{:03}", nanos / 1_000_000),
            nanos if nanos.is_multiple_of(1_000) => write!(out, ".{:06}", nanos / 1_000),
            nanos => write!(out, ".{nanos:09}"),
        }
    }
}
