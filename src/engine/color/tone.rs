//! The curve that spreads a view's levels over the palette.

use serde::{Deserialize, Serialize};

/// Levels from `low` to `high` span the palette; a `gamma` below 1 favours the low ones.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(
    deny_unknown_fields,
    expecting = "a tone such as {\"low\": 0, \"high\": 255, \"gamma\": 1}"
)]
pub struct Tone {
    pub low: f64,
    pub high: f64,
    pub gamma: f64,
}

impl Tone {
    /// All levels, evenly.
    pub fn plain(iterations: u32) -> Self {
        Self { low: 0.0, high: f64::from(iterations.max(2) - 1), gamma: 1.0 }
    }

    /// The tone that puts the escaped levels' median a quarter of the way into the palette, which
    /// leaves a deep ground for the rest to glow on. `None` if nothing has escaped.
    pub fn fitted(levels: &[f64], level_count: u32) -> Option<Self> {
        let sample = levels.iter().step_by((levels.len() / 16_000) | 1).copied();
        let mut escaped: Vec<f64> =
            sample.filter(|&level| level < f64::from(level_count - 1)).collect();
        escaped.sort_by(f64::total_cmp);
        let [low, median, high] = [0.005, 0.5, 0.995]
            .map(|share| escaped.get((escaped.len() as f64 * share) as usize).copied());
        let (low, high) = (low?.floor(), high?.ceil().max(low?.floor() + 4.0));
        Some(Self::through(low, high, median?, 0.25))
    }

    /// The tone that puts a level so far into the palette, as nearly as a mild gamma can.
    pub fn through(low: f64, high: f64, level: f64, position: f64) -> Self {
        let share = ((level - low).max(0.5) / (high - low)).min(0.9);
        let gamma = (libm::log(position) / libm::log(share)).clamp(0.35, 1.5);
        Self { low, high, gamma: (gamma * 100.0).round() / 100.0 }
    }

    /// The palette entry of a level.
    pub fn entry(self, level: f64) -> u8 {
        (255.0 * libm::pow(self.share(level), self.gamma) + 0.5) as u8
    }

    /// The unrounded entry, for smooth colouring.
    pub fn position(self, level: f64) -> f32 {
        255.0 * libm::powf(self.share(level) as f32, self.gamma as f32)
    }

    fn share(self, level: f64) -> f64 {
        ((level - self.low) / (self.high - self.low)).clamp(0.0, 1.0)
    }
}

impl From<[f64; 3]> for Tone {
    fn from([low, high, gamma]: [f64; 3]) -> Self {
        Self { low, high, gamma }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_plain_tone_changes_nothing() {
        assert!((0..=255).all(|level| Tone::plain(256).entry(level.into()) == level));
    }

    #[test]
    fn a_tone_clamps_and_bends() {
        let tone = Tone { low: 10.0, high: 110.0, gamma: 0.5 };
        assert_eq!(
            [0.0, 10.0, 14.0, 35.0, 110.0, 255.0].map(|l| tone.entry(l)),
            [0, 0, 51, 128, 255, 255]
        );
    }
}
