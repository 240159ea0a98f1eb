//! Complex numbers in fixed point, with as many bits as a depth needs.
//!
//! Rounding at a fixed place suits an orbit: each error is a nudge to c far smaller than a pixel.

use dashu_int::IBig;
use dashu_int::ops::BitTest;

use super::scaled::NOTHING;
use crate::engine::decimal::Decimal;

/// (`x` + i`y`) / 2^`bits`.
#[derive(Clone)]
pub struct Fixed {
    pub x: IBig,
    pub y: IBig,
    pub bits: usize,
}

impl Fixed {
    pub fn zero(bits: usize) -> Self {
        Self { x: IBig::ZERO, y: IBig::ZERO, bits }
    }

    pub fn new([x, y]: &[Decimal; 2], bits: usize) -> Self {
        Self { x: x.in_fixed_point(bits), y: y.in_fixed_point(bits), bits }
    }

    pub fn plus(self, other: &Self) -> Self {
        Self { x: self.x + &other.x, y: self.y + &other.y, ..self }
    }

    pub fn minus(self, other: &Self) -> Self {
        Self { x: self.x - &other.x, y: self.y - &other.y, ..self }
    }

    /// 4 − |z|², with twice the bits.
    pub fn room(&self) -> IBig {
        (IBig::from(4) << (2 * self.bits)) - self.x.sqr() - self.y.sqr()
    }

    /// The exponent is at least 1.
    pub fn power(&self, exponent: u32) -> Self {
        match exponent {
            1 => self.clone(),
            2 => self.square(),
            _ if exponent.is_multiple_of(2) => self.power(exponent / 2).square(),
            _ => self.power(exponent - 1).times(self),
        }
    }

    fn square(&self) -> Self {
        let Self { x, y, bits } = self;
        Self { x: ((x + y) * (x - y)) >> *bits, y: (x * y) >> (bits - 1), bits: *bits }
    }

    fn times(&self, other: &Self) -> Self {
        let Self { x, y, bits } = self;
        let (real, imaginary) = (x * &other.x - y * &other.y, x * &other.y + y * &other.x);
        Self { x: real >> *bits, y: imaginary >> *bits, bits: *bits }
    }
}

/// `value` / 2^`bits` as a number from 1 to 2, and its exponent.
pub fn leading_digits(value: &IBig, bits: usize) -> (f64, i32) {
    if value.is_zero() {
        return (0.0, NOTHING as i32);
    }
    let length = value.bit_len().max(1);
    let leading = if length > 62 { value >> (length - 62) } else { value << (62 - length) };
    (leading.to_f64().value() / (1u64 << 61) as f64, length as i32 - 1 - bits as i32)
}
