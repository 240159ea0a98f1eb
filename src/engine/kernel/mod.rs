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

use fearless_simd::{Level, Simd};
use num_complex::Complex64;

pub use self::complex::Complex;
use self::lanes::Lanes;
pub use self::real::{Mask, Real};
pub use self::rule::{Orbit, Rule, Test};
pub use self::simd::SimdLevel;
pub use self::wavefront::{BATCH, Front};
use super::progress::Progress;

/// Three hide a step's latency, and still fit in sixteen registers.
const VECTORS_IN_FLIGHT: usize = 3;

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
}

impl Task<'_> {
    pub fn run<F: Rule>(&mut self, rule: F) {
        match self {
            Self::Iterate(batch) if batch.smooth => batch.dispatch::<F, true>(rule),
            Self::Iterate(batch) => batch.dispatch::<F, false>(rule),
            Self::TellTest(test) => **test = Some(rule.test()),
        }
    }
}

impl Batch<'_> {
    fn dispatch<F: Rule, const SMOOTH: bool>(&mut self, rule: F) {
        match (self.simd, Level::new()) {
            #[cfg(target_arch = "x86_64")]
            (SimdLevel::Avx512, cpu) if let Some(simd) = cpu.as_avx512() => {
                self.run_on::<_, F, SMOOTH>(simd, rule)
            }
            #[cfg(target_arch = "x86_64")]
            (SimdLevel::Avx2, cpu) if let Some(simd) = cpu.as_avx2() => {
                self.run_on::<_, F, SMOOTH>(simd, rule)
            }
            #[cfg(target_arch = "x86_64")]
            (SimdLevel::Sse2, cpu) if let Some(simd) = cpu.as_sse2() => {
                self.run_on::<_, F, SMOOTH>(simd, rule)
            }
            #[cfg(target_arch = "aarch64")]
            (SimdLevel::Neon, cpu) if let Some(simd) = cpu.as_neon() => {
                self.run_on::<_, F, SMOOTH>(simd, rule)
            }
            #[cfg(test)]
            (SimdLevel::PlainLoop, _) => plain::run::<F, SMOOTH>(rule, self),
            _ => wavefront::run::<F, f64, SMOOTH>(rule, 0.0, self),
        }
    }

    fn run_on<S: Simd, F: Rule, const SMOOTH: bool>(&mut self, simd: S, rule: F) {
        simd.vectorize(
            #[inline(always)]
            || {
                wavefront::run::<F, _, SMOOTH>(
                    rule,
                    Lanes::<S, VECTORS_IN_FLIGHT>::zero(simd),
                    self,
                )
            },
        );
    }
}
