//! Points in, levels out: the vector loop that every iterated formula runs on.

mod complex;
mod lanes;
mod level;
mod math;
#[cfg(test)]
mod plain;
mod real;
mod rule;
mod simd;
mod wavefront;

use num_complex::Complex64;

pub use self::complex::Complex;
pub use self::level::Scale;
pub use self::real::{MAX_WIDTH, Mask, Real, SetBits, filled_lanes};
pub use self::rule::{Orbit, Polynomial, Rule, Test};
pub use self::simd::{SimdLevel, Vectorized};
pub use self::wavefront::{BATCH, Front};
use super::progress::Progress;

/// What the pixel stands for when an orbit begins.
#[derive(Clone, Copy, Debug)]
pub enum Start {
    PixelIsC { z: Complex64 },
    PixelIsZ { c: Complex64 },
    PixelIsBoth,
}

/// Up to [`BATCH`] points that want their levels.
pub struct Batch<'a> {
    pub xs: &'a [f64],
    pub ys: &'a [f64],
    pub levels: &'a mut [f64],
    pub start: Start,
    pub iterations: u32,
    /// In place of the rule's own.
    pub escape_radius: Option<f64>,
    pub smooth: bool,
    pub simd: SimdLevel,
    pub front: &'a mut Front,
    /// Once this is cancelled, the levels are left unfinished.
    pub progress: &'a Progress,
}

/// What is wanted of a formula's rule.
pub enum Task<'a> {
    Iterate(Batch<'a>),
    TellTest(&'a mut Option<Test>),
    TellPolynomial(&'a mut Option<Polynomial>),
}

impl Task<'_> {
    pub fn run<F: Rule>(&mut self, rule: F) {
        match self {
            Self::Iterate(batch) if batch.smooth => batch.dispatch::<F, true>(rule),
            Self::Iterate(batch) => batch.dispatch::<F, false>(rule),
            Self::TellTest(test) => **test = Some(rule.test()),
            Self::TellPolynomial(law) => **law = rule.polynomial(),
        }
    }
}

impl Batch<'_> {
    fn dispatch<F: Rule, const SMOOTH: bool>(&mut self, rule: F) {
        #[cfg(test)]
        if self.simd == SimdLevel::PlainLoop {
            return plain::run::<F, SMOOTH>(rule, self);
        }
        self.simd.run(&mut Iteration::<F, SMOOTH> { rule, batch: self });
    }
}

struct Iteration<'a, 'b, F, const SMOOTH: bool> {
    rule: F,
    batch: &'a mut Batch<'b>,
}

impl<F: Rule, const SMOOTH: bool> Vectorized for Iteration<'_, '_, F, SMOOTH> {
    #[inline(always)]
    fn run<R: Real>(&mut self, lanes: R) {
        wavefront::run::<F, R, SMOOTH>(self.rule, lanes, self.batch);
    }
}
