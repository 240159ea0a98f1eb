//! Linear maps of the plane. They are matrices and not complex factors, since the Tricorn mirrors
//! and the Burning Ship shears.

use super::scaled::{NOTHING, Scaled, exponent_of, two_to};
use crate::engine::kernel::{Complex, Real};

/// Where 1 and i go, times 2^`exponent`.
#[derive(Clone, Copy)]
pub struct Linear {
    columns: [Complex<f64>; 2],
    exponent: f64,
}

impl Linear {
    pub const IDENTITY: Self =
        Self { columns: [Complex { x: 1.0, y: 0.0 }, Complex { x: 0.0, y: 1.0 }], exponent: 0.0 };
    pub const ZERO: Self = Self { columns: [Scaled::ZERO.digits; 2], exponent: NOTHING };

    pub fn new(columns: [Complex<f64>; 2], exponent: f64) -> Self {
        let shift = exponent_of(columns[0]).max(exponent_of(columns[1]));
        Self { columns: columns.map(|column| column * two_to(-shift)), exponent: exponent + shift }
    }

    #[inline(always)]
    pub fn apply<R: Real>(&self, to: Scaled<R>) -> Scaled<R> {
        Scaled { digits: self.turn(to.digits), exponent: to.exponent + self.exponent }
    }

    #[inline(always)]
    fn turn<R: Real>(&self, z: Complex<R>) -> Complex<R> {
        self.columns[0].spread(z.x).scale(z.x) + self.columns[1].spread(z.x).scale(z.y)
    }

    pub fn after(&self, first: &Self) -> Self {
        Self::new(first.columns.map(|column| self.turn(column)), self.exponent + first.exponent)
    }

    pub fn plus(&self, other: &Self) -> Self {
        let exponent = self.exponent.max(other.exponent);
        let column = |map: &Self, i: usize| map.columns[i] * two_to(map.exponent - exponent);
        Self::new([0, 1].map(|i| column(self, i) + column(other, i)), exponent)
    }

    /// log₂ of the most that it stretches, to within a half.
    pub fn size(&self) -> f64 {
        let longest = self.columns[0].norm().max(self.columns[1].norm());
        (self.exponent + 0.5 * libm::log2(longest)).max(NOTHING)
    }
}
