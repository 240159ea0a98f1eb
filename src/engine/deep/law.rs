//! Each polynomial in the three forms that deep zoom needs: in big numbers, as a difference, and
//! as a slope.

use dashu_int::ops::Abs;

use super::fixed::Fixed;
use super::linear::Linear;
use super::point::Point;
use super::scaled::NOTHING;
use crate::engine::kernel::{Complex, Polynomial, Real};

/// The reference's point Z, as an orbit at Z + δ sees it.
pub struct Nearby<R> {
    pub z: Complex<R>,
    /// δ is this times its digits, in the units of `z`.
    pub scale: R,
    /// Z in the units of δ's digits.
    pub z_in_digits: Complex<R>,
}

impl Polynomial {
    #[inline(always)]
    pub(super) fn degree(self) -> u32 {
        if let Self::Power(degree) = self { degree } else { 2 }
    }

    pub(super) fn step(self, z: Fixed, c: &Fixed) -> Fixed {
        let power = z.power(self.degree());
        let y = match self {
            Self::Power(_) => power.y,
            Self::Mirrored => -power.y,
            Self::Folded => power.y.abs(),
        };
        Fixed { y, ..power }.plus(c)
    }

    /// f(Z + δ) − f(Z) in the units of δ's digits, worked out so that nothing large cancels.
    #[inline(always)]
    pub(super) fn difference<R: Real>(self, near: Nearby<R>, digits: Complex<R>) -> Complex<R> {
        let Nearby { z, scale, z_in_digits } = near;
        match self {
            Self::Power(2) => (z * 2.0 + digits.scale(scale)) * digits,
            Self::Mirrored => ((z * 2.0 + digits.scale(scale)) * digits).conj(),
            Self::Folded => {
                let x = folded_difference(z_in_digits.x, digits.x);
                let digits = Complex::new(x, folded_difference(z_in_digits.y, digits.y));
                (Complex::new(z.x.abs(), z.y.abs()) * 2.0 + digits.scale(scale)) * digits
            }
            // aⁿ − bⁿ = (a − b)(aⁿ⁻¹ + aⁿ⁻²b + … + bⁿ⁻¹).
            Self::Power(degree) => {
                let own = z + digits.scale(scale);
                let (mut sum, mut power) = (own + z, z);
                for _ in 2..degree {
                    power = power * z;
                    sum = sum * own + power;
                }
                sum * digits
            }
        }
    }

    /// What a step does to a small δ.
    pub(super) fn slope(self, at: Point) -> Linear {
        let (z, lower_degree) = (at.whole(), self.degree() - 1);
        let times = |factor: Complex<f64>| [factor, Complex::new(-factor.y, factor.x)];
        let columns = match self {
            Self::Power(degree) => times(z.digits.powi(lower_degree) * f64::from(degree)),
            Self::Mirrored => times(z.digits * 2.0).map(Complex::conj),
            Self::Folded => {
                let [one, i] = times(Complex::new(z.digits.x.abs(), z.digits.y.abs()) * 2.0);
                [one * at.signs()[0], i * at.signs()[1]]
            }
        };
        Linear::new(columns, z.exponent * f64::from(lower_degree))
    }

    /// log₂ of the distance to the nearest fold, across which the slope does not hold.
    pub(super) fn fold_distance(self, at: Point) -> f64 {
        let [x, y] = at.parts();
        if self == Self::Folded { x.exponent.min(y.exponent) } else { -NOTHING }
    }
}

/// |a + d| − |a|.
#[inline(always)]
fn folded_difference<R: Real>(a: R, d: R) -> R {
    let outwards = d.xor_bits(a.and_bits(1 << 63));
    outwards.greater(a.abs() * -2.0 - outwards)
}
