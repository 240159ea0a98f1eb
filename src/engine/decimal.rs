//! Coordinates that keep every digit they were written with.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Deserializer, Serialize, de};

const MAX_DIGITS: usize = 10_000;
const MAX_EXPONENT: u32 = 10_000;

/// A decimal number, with or without an exponent.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Decimal(String);

impl Decimal {
    /// The nearest `f64`, which may be zero or infinite.
    pub fn to_f64(&self) -> f64 {
        self.0.parse().unwrap_or(f64::NAN)
    }

    /// Exactly, even below the range of `f64`.
    pub fn is_positive(&self) -> bool {
        let mut mantissa = self.0.bytes().take_while(|byte| !matches!(byte, b'e' | b'E'));
        !self.0.starts_with('-') && mantissa.any(|byte| matches!(byte, b'1'..=b'9'))
    }
}

impl From<f64> for Decimal {
    /// The shortest digits that read back as `value`.
    fn from(value: f64) -> Self {
        Self(format!("{value:?}"))
    }
}

impl FromStr for Decimal {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let text = text.trim().replace('−', "-");
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((&text, "0"));
        let digits = mantissa.bytes().filter(u8::is_ascii_digit).count();
        if digits > MAX_DIGITS {
            Err("the limit is 10,000 digits in a coordinate; shorten it".into())
        } else if digits == 0 || text.parse::<f64>().is_err() {
            let start: String = text.chars().take(40).collect();
            Err(format!("{start:?} is not a decimal number; write it like \"-0.75\" or \"1.5e-8\""))
        } else if !exponent.parse::<i32>().is_ok_and(|power| power.unsigned_abs() <= MAX_EXPONENT) {
            Err("the limit for a coordinate's exponent is ±10,000; choose a smaller one".into())
        } else {
            Ok(Self(text))
        }
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl<'de> Deserialize<'de> for Decimal {
    /// Takes a bare JSON number too, digit for digit.
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let raw = Box::<serde_json::value::RawValue>::deserialize(deserializer)?;
        let text = serde_json::from_str(raw.get()).unwrap_or_else(|_| raw.get().to_owned());
        text.parse().map_err(de::Error::custom)
    }
}
