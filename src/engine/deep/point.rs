//! A point of the reference orbit, rounded for the pixels' use.

use super::fixed::{Fixed, leading_digits};
use super::scaled::{Scaled, two_to};
use crate::engine::kernel::{Complex, Real};

/// This near −2, rounding could decide the escape test.
const TIP: f64 = 1e-6;

/// A [`Fixed`] rounded to 53 bits. Each part has its own exponent, since on the Burning Ship's
/// needle one can be hundreds of digits smaller than the other and still decide a fold.
#[derive(Clone, Copy)]
pub struct Point {
    digits: Complex<f64>,
    exponents: [i32; 2],
    /// Near −2, where the set touches the escape circle: 4 − |Z|², as digits and an exponent.
    room: Option<(f32, i32)>,
}

impl Point {
    pub fn of(z: &Fixed) -> Self {
        let [(x, x_exponent), (y, y_exponent)] =
            [&z.x, &z.y].map(|part| leading_digits(part, z.bits));
        let mut point =
            Self { digits: Complex::new(x, y), exponents: [x_exponent, y_exponent], room: None };
        if (point.whole().plain() + 2.0).norm() < TIP * TIP {
            let (digits, exponent) = leading_digits(&z.room(), 2 * z.bits);
            point.room = Some((digits as f32, exponent));
        }
        point
    }

    /// Near −2, log₂ of the distance to the escape circle, roughly.
    pub fn tip_distance(self) -> Option<f64> {
        self.room.map(|(_, exponent)| exponent.into())
    }

    /// Near −2, whether |Z + δ| ≤ 2, however small δ is.
    #[inline(always)]
    pub fn stays_within_tip<R: Real>(self, delta: Scaled<R>) -> Option<R::Mask> {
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
