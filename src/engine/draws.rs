//! The random numbers of a seed.

use rand_mt::Mt;

/// NumPy's legacy `random_sample` stream, which the web service draws from.
pub struct Draws(Mt);

impl Draws {
    pub fn new(seed: u32) -> Self {
        Self(Mt::new(seed))
    }

    /// The next draw, in [0, 1).
    #[inline]
    pub fn draw(&mut self) -> f64 {
        let (high, low) = (self.0.next_u32() >> 5, self.0.next_u32() >> 6);
        (f64::from(high) * 67_108_864.0 + f64::from(low)) / 9_007_199_254_740_992.0
    }

    /// The next draw, in [−0.5, 0.5).
    pub fn centered(&mut self) -> f64 {
        self.draw() - 0.5
    }
}

impl Iterator for Draws {
    type Item = f64;

    #[inline]
    fn next(&mut self) -> Option<f64> {
        Some(self.draw())
    }
}
