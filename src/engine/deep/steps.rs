//! Plain perturbed steps, δ ← f(Z + δ) − f(Z) + δc, for one vector of orbits.

use super::law::Nearby;
use super::point::Point;
use super::scaled::{Scaled, two_to};
use crate::engine::kernel::{Complex, MAX_WIDTH, Mask, Polynomial, Real, SetBits};

/// An orbit whose squared modulus is below this share of the reference's has lost 3 bits to
/// cancellation in Z + δ, and is rebased before it loses more.
const TOO_NEAR_ZERO: f64 = 1.0 / 64.0;

/// A point of the reference, ready for the fast loop.
#[derive(Clone, Copy)]
pub struct Station {
    z: Complex<f64>,
    floor: f64,
}

impl Station {
    pub const UNUSED: Self = Self { z: Scaled::ZERO.digits, floor: 0.0 };

    #[inline(always)]
    pub fn new(point: Point) -> Self {
        let z = point.whole().plain();
        Self { z, floor: z.norm() * TOO_NEAR_ZERO }
    }
}

/// For each lane that escaped or came too near zero: before which step, and its δ there.
pub struct Exits(pub [(usize, Scaled<f64>); MAX_WIDTH]);

/// One vector of orbits on its way through a leaf. Lanes that have left run on, harmlessly.
pub struct Walk<'a, R> {
    pub delta: Scaled<R>,
    pub c: Scaled<R>,
    pub threshold: R,
    pub live: u64,
    pub exits: &'a mut Exits,
}

impl<R: Real> Walk<'_, R> {
    /// Keeps δ's exponent fixed, so that a step costs little more than one in plain `f64`.
    #[inline(always)]
    pub fn fast(&mut self, law: Polynomial, stations: &[Station]) {
        let exponent = self.delta.exponent.greater(self.c.exponent);
        let (mut digits, c) = (self.delta.in_units(exponent), self.c.in_units(exponent));
        let (scale, to_digits) = (two_to(exponent), two_to(-exponent));
        for (step, station) in stations.iter().enumerate() {
            let z = station.z.spread(scale);
            let measure = (z + digits.scale(scale)).norm();
            let floor = scale.splat(station.floor);
            let stays = floor.at_most(measure).and(measure.at_most(self.threshold));
            if !self.keep(stays, step, Scaled { digits, exponent }) {
                return;
            }
            let near = Nearby { z, scale, z_in_digits: z.scale(to_digits) };
            digits = law.difference(near, digits) + c;
        }
        self.delta = Scaled { digits, exponent }.normalized();
    }

    /// Gives δ a new exponent at each step, for where the reference is all but zero, or
    /// all but on a fold or the escape circle.
    #[inline(always)]
    pub fn careful(&mut self, law: Polynomial, points: &[Point], tests_at_two: bool) {
        for (step, point) in points.iter().enumerate() {
            let (delta, lanes) = (self.delta, self.threshold);
            let (whole, [x, y]) = (point.whole().spread(lanes), point.parts());
            // The law has one degree in Z and δ together, so both can be brought near 1.
            let common = whole.exponent.greater(delta.exponent);
            let (z, scale) = (whole.in_units(common), two_to(delta.exponent - common));
            let own = Scaled { digits: z + delta.digits.scale(scale), exponent: common };
            let is_clear = (z.norm() * TOO_NEAR_ZERO).at_most(own.digits.norm());
            let mut stays = is_clear.and(own.plain().norm().at_most(self.threshold));
            if tests_at_two && let Some(within) = point.stays_within_rim(delta) {
                stays = stays.and(within);
            }
            if !self.keep(stays, step, delta) {
                return;
            }
            let z_in_digits =
                x.spread(lanes).in_units(delta.exponent) + y.spread(lanes).in_units(delta.exponent);
            let digits = law.difference(Nearby { z, scale, z_in_digits }, delta.digits);
            let exponent = delta.exponent + common * f64::from(law.degree() - 1);
            self.delta = Scaled { digits, exponent }.normalized().plus(self.c);
        }
    }

    /// Notes the lanes that do not stay. Returns whether any is left.
    #[inline(always)]
    fn keep(&mut self, stays: R::Mask, step: usize, delta: Scaled<R>) -> bool {
        let leaving = self.live & !stays.bits();
        if leaving == 0 {
            return true;
        }
        std::hint::cold_path();
        for lane in SetBits(leaving) {
            let digits = Complex::new(delta.digits.x.lane(lane), delta.digits.y.lane(lane));
            self.exits.0[lane] = (step, Scaled { digits, exponent: delta.exponent.lane(lane) });
        }
        self.live ^= leaving;
        self.live != 0
    }
}
