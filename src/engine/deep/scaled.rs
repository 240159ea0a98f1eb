//! Complex numbers with an exponent of their own, which no depth can make underflow.

use crate::engine::kernel::{Complex, Real};

/// Numbers further apart than this many bits do not affect each other. Cutting off here, well
/// above the subnormals, also keeps clear of their slow arithmetic.
const SPAN: f64 = 600.0;
/// Adding this to a whole number leaves it, with the bias of an `f64` exponent, in the lowest bits.
const BIASED: f64 = TWO_TO_52 + 1023.0;
const TWO_TO_52: f64 = (1u64 << 52) as f64;
/// The exponent of zero: lower than that of any other number.
pub const NOTHING: f64 = -1e9;

/// 2ᵏ for a whole k; zero below the span, and no more than its top.
#[inline(always)]
pub fn two_to<R: Real>(k: R) -> R {
    let power = (k.lesser(k.splat(SPAN)) + BIASED).shift_bits_left(52);
    R::select(k.splat(-SPAN).at_most(k), power, k.splat(0.0))
}

/// ⌊log₂⌋ of the largest part, within the span.
#[inline(always)]
pub fn exponent_of<R: Real>(z: Complex<R>) -> R {
    let largest = z.x.abs().greater(z.y.abs());
    let exponent = largest.shift_bits_right(52).xor_bits(largest.splat(TWO_TO_52)) - BIASED;
    exponent.lesser(largest.splat(SPAN)).greater(largest.splat(-SPAN))
}

/// `digits` × 2^`exponent`. The exponent is a whole number.
#[derive(Clone, Copy, Debug)]
pub struct Scaled<R> {
    pub digits: Complex<R>,
    pub exponent: R,
}

impl Scaled<f64> {
    pub const ZERO: Self = Self { digits: Complex { x: 0.0, y: 0.0 }, exponent: NOTHING };

    /// The same number in every lane.
    #[inline(always)]
    pub fn spread<R: Real>(self, lanes: R) -> Scaled<R> {
        Scaled { digits: self.digits.spread(lanes), exponent: lanes.splat(self.exponent) }
    }

    /// log₂ of the modulus.
    pub fn size(self) -> f64 {
        self.exponent + 0.5 * libm::log2(self.digits.norm())
    }
}

impl<R: Real> Scaled<R> {
    /// The same number, with its largest digit from 1 to 2.
    #[inline(always)]
    pub fn normalized(self) -> Self {
        let shift = exponent_of(self.digits);
        Self { digits: self.digits.scale(two_to(-shift)), exponent: self.exponent + shift }
    }

    /// The digits that it has with another exponent.
    #[inline(always)]
    pub fn in_units(self, exponent: R) -> Complex<R> {
        self.digits.scale(two_to(self.exponent - exponent))
    }

    #[inline(always)]
    pub fn plain(self) -> Complex<R> {
        self.digits.scale(two_to(self.exponent))
    }

    #[inline(always)]
    pub fn plus(self, other: Self) -> Self {
        let exponent = self.exponent.greater(other.exponent);
        Self { digits: self.in_units(exponent) + other.in_units(exponent), exponent }.normalized()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sums_far_below_the_range_of_f64_keep_their_digits() {
        let at = |x: f64, exponent| Scaled { digits: Complex::new(x, -x), exponent };
        let sum = at(1.5, -5000.0).plus(at(1.0, -4999.0));
        assert_eq!((sum.digits.x, sum.digits.y, sum.exponent), (1.75, -1.75, -4999.0));
        assert_eq!(sum.plus(Scaled::ZERO).plus(at(1.0, -9000.0)).digits.x, 1.75);
        assert_eq!((sum.plain().x, at(1.5, 3.0).plain().x), (0.0, 12.0));
    }
}
