//! One orbit at a time with no shortcut: what tests hold the real loop against.

use super::level::{Ending, Scale};
use super::{Batch, Complex, Orbit, Rule, Start, Test};

pub fn run<F: Rule, const SMOOTH: bool>(rule: F, batch: &mut Batch<'_>) {
    let scale = Scale::new(rule.test(), F::ROOTS, batch.iterations, batch.escape_radius, SMOOTH);
    for ((&x, &y), level) in batch.xs.iter().zip(batch.ys).zip(&mut *batch.levels) {
        let pixel = Complex::new(x, y);
        let (z, c) = match batch.start {
            Start::PixelIsC { z } => (Complex::new(z.re, z.im), pixel),
            Start::PixelIsZ { c } => (pixel, Complex::new(c.re, c.im)),
            Start::PixelIsBoth => (pixel, pixel),
        };
        let mut orbit = Orbit { z, c, memory: rule.first_memory(z, c) };
        let mut before = 0.0;
        *level = scale.inside;
        for passed in 0..scale.points {
            let after = rule.measure(&orbit);
            let goes_on = match rule.test() {
                Test::Converges { .. } => after >= scale.threshold,
                _ => after <= scale.threshold,
            };
            if !goes_on {
                *level =
                    scale.level::<F, SMOOTH>(rule, &Ending { passed, before, after, z: orbit.z });
                break;
            }
            before = after;
            rule.step(&mut orbit);
        }
    }
}
