//! Integers, and the numbers that are built from them.

use rug::{Integer, integer::Order};
use serde::de::{Deserializer, Error};
use serde::{Deserialize, Serialize, Serializer};
use serde_json::value::RawValue;

use crate::encoding;

/// An integer of any size.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Int(pub Integer);

/// A numerator and a positive denominator.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Fraction(pub Int, pub Int);

/// An element of the field: its coefficients on 1, x, …, xⁿ⁻¹, and their positive denominator.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Number(pub Vec<Int>, pub Int);

/// An element of the algebra, by its coordinates on 1, i, j, k.
pub type Quaternion = [Number; 4];

/// A nonzero fractional ideal of the field, by generators.
pub type FieldIdeal = Vec<Number>;

impl<T: Into<Integer>> From<T> for Int {
    fn from(value: T) -> Self {
        Int(value.into())
    }
}

impl Serialize for Int {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if serializer.is_human_readable() {
            // Many JSON readers round a number past 2^53.
            return match self.0.to_i64().filter(|n| n.unsigned_abs() < 1 << 53) {
                Some(n) => serializer.serialize_i64(n),
                None => serializer.collect_str(&self.0),
            };
        }
        let negative = self.0 < 0;
        let magnitude = if negative { -1 - self.0.clone() } else { self.0.clone() };
        match magnitude.to_u64().map(i128::from) {
            Some(n) => serializer.serialize_i128(if negative { -1 - n } else { n }),
            None => encoding::write_bignum(negative, magnitude.to_digits(Order::Msf), serializer),
        }
    }
}

impl<'de> Deserialize<'de> for Int {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if !deserializer.is_human_readable() {
            return encoding::read_integer(deserializer).map(Int);
        }
        let text = Box::<RawValue>::deserialize(deserializer)?;
        let digits = text.get().trim_matches('"');
        digits.parse().map(Int).map_err(|_| Error::custom("expected an integer"))
    }
}
