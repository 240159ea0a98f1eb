//! A point of the reference orbit, rounded for the pixels' use.

use super::fixed::{Fixed, leading_digits};
use super::scaled::{Scaled, two_to};
use crate::engine::kernel::{Complex, Real};

/// With |Z|² this near 4, rounding could decide the escape test.
const RIM: f64 = 1e-6;

/// A [`Fixed`] rounded to 53 bits. Each part has its own exponent, since on the Burning Ship's
/// needle one can be hundreds of digits smaller than the other and still decide a fold.
#[derive(Clone, Copy)]
pub struct Point {
    digits: Complex<f64>,
    exponents: [i32; 2],
    /// On the escape circle, which the sets' tips touch: 4 − |Z|², as digits and an exponent.
    room: Option<(f32, i32)>,
}

impl Point {
    pub fn of(z: &Fixed) -> Self {
        let [(x, x_exponent), (y, y_exponent)] =
            [&z.x, &z.y].map(|part| leading_digits(part, z.bits));
        let mut point =
            Self { digits: Complex::new(x, y), exponents: [x_exponent, y_exponent], room: None };
        let plain = point.whole().plain();
        // An orbit at +2 has come from −2, and was judged there.
        if (plain.norm() - 4.0).abs() < RIM && plain.x < 2.0 - RIM {
            let (digits, exponent) = leading_digits(&z.room(), 2 * z.bits);
            point.room = Some((digits as f32, exponent));
        }
        point
    }

    /// Near the escape circle, log₂ of the distance to it, roughly.
    pub fn rim_distance(self) -> Option<f64> {
        self.room.map(|(_, exponent)| exponent.into())
    }

    /// Near the escape circle, whether |Z + δ| ≤ 2, however small δ is.
    #[inline(always)]
    pub fn stays_within_rim<R: Real>(self, delta: Scaled<R>) -> Option<R::Mask> {
        let (digits, exponent) = self.room?;
        let room = two_to(-delta.exponent + f64::from(exponent)) * f64::from(digits);
        let sum = self.whole().plain().spread(room) * 2.0 + delta.plain();
        Some((sum.x * delta.digits.x + sum.y * delta.digits.y).at_most(room))
    }

    /// x and iy.
    #[inline(always)]
    pub fn parts(self) -> [Scaled<f64>; 2] {
        [
            Scaled { digits: Complex::new(self.digits.x, 0.0), exponent: self.exponents[0].into() },
            Scaled { digits: Complex::new(0.0, self.digits.y), exponent: self.exponents[1].into() },
        ]
    }

    #[inline(always)]
    pub fn whole(self) -> Scaled<f64> {
        let [x, y] = self.parts();
        let exponent = x.exponent.max(y.exponent);
        Scaled { digits: x.in_units(exponent) + y.in_units(exponent), exponent }
    }

    /// 1 or −1 for each part.
    pub fn signs(self) -> [f64; 2] {
        [self.digits.x.signum(), self.digits.y.signum()]
    }
}
