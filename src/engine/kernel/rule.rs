//! What a formula tells the kernel: its step and its test.

use super::complex::Complex;
use super::real::Real;

/// The state of one orbit a lane.
#[derive(Clone, Copy)]
pub struct Orbit<R> {
    pub z: Complex<R>,
    pub c: Complex<R>,
    /// A second value carried from step to step, by rules that say they remember.
    pub memory: Complex<R>,
}

/// When an orbit goes on, in terms of [`Rule::measure`]. NaN always ends it.
#[derive(Clone, Copy, Debug)]
pub enum Test {
    /// While within the radius. Far out, a step is about z ← `gain`·z^`degree` and no orbit
    /// returns, which smooth colouring builds on.
    Escapes { radius: f64, degree: f64, gain: f64 },
    /// While within the radius, with no simple law beyond it.
    Leaves { radius: f64 },
    /// While at least this far from its goal.
    Converges { tolerance: f64 },
}

impl Test {
    /// The test of z^degree + c and its relatives.
    pub const fn polynomial(degree: f64) -> Self {
        Self::Escapes { radius: 2.0, degree, gain: 1.0 }
    }

    /// The measure at which the test turns.
    pub fn threshold(self) -> f64 {
        let (Self::Escapes { radius: distance, .. }
        | Self::Leaves { radius: distance }
        | Self::Converges { tolerance: distance }) = self;
        distance * distance
    }
}

/// A step that deep zoom knows how to perturb.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Polynomial {
    /// zⁿ + c, with n at least 2.
    Power(u32),
    /// conj(z)² + c.
    Mirrored,
    /// (|x| + i|y|)² + c.
    Folded,
}

/// An iterated formula, written once for every vector width. Mark its methods `inline(always)`.
pub trait Rule: Copy {
    /// Whether the step uses [`Orbit::memory`].
    const REMEMBERS: bool = false;
    /// Whether a step costs as much as a sine, which makes idle lanes dearer than regrouping them.
    const COSTLY: bool = false;
    /// For Newton's method, the number of roots. Each gets its own run of levels.
    const ROOTS: u32 = 0;

    fn step<R: Real>(self, orbit: &mut Orbit<R>);

    #[inline(always)]
    fn test(self) -> Test {
        Test::polynomial(2.0)
    }

    /// The squared distance that the test looks at.
    #[inline(always)]
    fn measure<R: Real>(self, orbit: &Orbit<R>) -> R {
        orbit.z.norm()
    }

    /// What the step is, if deep zoom knows it.
    fn polynomial(self) -> Option<Polynomial> {
        None
    }

    fn first_memory(self, _z: Complex<f64>, _c: Complex<f64>) -> Complex<f64> {
        Complex::new(0.0, 0.0)
    }

    /// The root that a converged orbit has reached, if any.
    fn root(self, _z: Complex<f64>) -> Option<u32> {
        None
    }

    /// Lanes whose orbit is proved never to fail the test.
    #[inline(always)]
    fn trapped<R: Real>(self, _orbit: &Orbit<R>) -> Option<R::Mask> {
        None
    }
}
