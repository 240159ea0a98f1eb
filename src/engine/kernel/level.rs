//! From how an orbit ended to its level, whole or fractional.

use super::complex::Complex;
use super::rule::{Rule, Test};

/// Smooth colouring follows an escaping orbit out to this radius, where c no longer matters.
const FAR_RADIUS: f64 = 256.0;

/// How an orbit ended.
pub struct Ending {
    /// The number of orbit points that passed the test.
    pub passed: u32,
    /// The measure of the last point that passed. Kept for smooth colouring only.
    pub before: f64,
    /// The measure of the point that failed. Kept for smooth colouring only.
    pub after: f64,
    /// The failing point or one soon after it.
    pub z: Complex<f64>,
}

/// The test to run, and the levels that its outcomes earn.
#[derive(Clone, Copy)]
pub struct Scale {
    /// How many orbit points to test.
    pub points: u32,
    pub threshold: f64,
    /// The level of an orbit that never fails.
    pub inside: f64,
    /// The levels of one root, or all of them.
    band: u32,
    test: Test,
    /// For a polynomial, 1 / log₂(degree).
    steps_per_doubling: f32,
    /// [`Scale::height`] where the banded test turns.
    threshold_height: f32,
}

impl Scale {
    #[inline(always)]
    pub fn new(
        test: Test,
        roots: u32,
        iterations: u32,
        escape_radius: Option<f64>,
        smooth: bool,
    ) -> Self {
        let test = match (test, escape_radius) {
            (Test::Escapes { radius: usual, degree, gain }, Some(radius)) if radius >= usual => {
                Test::Escapes { radius, degree, gain }
            }
            (Test::Escapes { .. } | Test::Leaves { .. }, Some(radius)) => Test::Leaves { radius },
            (test, _) => test,
        };
        let mut scale = Self {
            // Newton's method counts steps, so it sees one more point.
            points: iterations + u32::from(roots > 0),
            threshold: test.threshold(),
            inside: if roots > 0 { 0.0 } else { f64::from(iterations - 1) },
            band: (iterations / roots.max(1)).max(1),
            test,
            steps_per_doubling: 0.0,
            threshold_height: 0.0,
        };
        scale.threshold_height = scale.height(scale.threshold);
        if smooth && let Test::Escapes { degree, .. } = test {
            scale.threshold = FAR_RADIUS * FAR_RADIUS;
            scale.steps_per_doubling = 1.0 / libm::log2(degree) as f32;
            let climb = scale.height(scale.threshold) - scale.threshold_height;
            scale.points += (climb * scale.steps_per_doubling) as u32 + 2;
        }
        scale
    }

    #[inline(always)]
    pub fn level<F: Rule, const SMOOTH: bool>(&self, rule: F, ending: &Ending) -> f64 {
        let whole = ending.passed.saturating_sub(1);
        let (first, whole) = match F::ROOTS {
            0 => (0, whole),
            _ => match rule.root(ending.z) {
                Some(root) if whole < self.band => (root * self.band, whole),
                Some(root) => (root * self.band, whole % self.band),
                None => return 0.0,
            },
        };
        self.within_band(first, whole, ending, SMOOTH)
    }

    /// For a [`Test::Escapes`], whose level needs only the failing point's index and measure.
    pub fn escape_level(&self, passed: u32, measure: f64, smooth: bool) -> f64 {
        let ending = Ending { passed, before: 0.0, after: measure, z: Complex::new(0.0, 0.0) };
        self.within_band(0, passed.saturating_sub(1), &ending, smooth)
    }

    #[inline(always)]
    fn within_band(&self, first: u32, whole: u32, ending: &Ending, smooth: bool) -> f64 {
        if !smooth || ending.passed == 0 && !matches!(self.test, Test::Escapes { .. }) {
            return f64::from(first + whole);
        }
        // Less a half, so that the middle of each band keeps the band's colour.
        let whole = f64::from(whole) - f64::from(ending.passed == 0);
        let level = whole + f64::from(self.fraction(ending)) - 0.5;
        f64::from(first) + level.clamp(0.0, f64::from(self.band - 1))
    }

    /// How far through its last step the orbit crossed the banded threshold.
    fn fraction(&self, ending: &Ending) -> f32 {
        let after = self.height(ending.after);
        let fraction = if let Test::Escapes { .. } = self.test {
            1.0 - (after - self.threshold_height) * self.steps_per_doubling
        } else {
            let before = self.height(ending.before);
            (self.threshold_height - before) / (after - before)
        };
        if fraction.is_finite() { fraction } else { 0.0 }
    }

    /// The log of the log of a measure, which rises by about the same amount with each step.
    fn height(&self, measure: f64) -> f32 {
        let growing = match self.test {
            Test::Escapes { gain, .. } => measure * gain * gain,
            Test::Leaves { .. } => 2.0 + measure,
            Test::Converges { .. } => 2.0 + 1.0 / measure,
        };
        libm::log2f(libm::log2(growing.min(f64::MAX)) as f32)
    }
}
