//! Bivariate linear approximation: while an orbit is very near the reference, a whole run of steps
//! is δ ← Aδ + Bδc.

use std::ops::Range;

use super::linear::Linear;
use super::point::Point;
use super::scaled::NOTHING;
use crate::engine::kernel::Polynomial;

/// The steps in the shortest run. Longer ones are two shorter ones joined.
pub const LEAF: usize = 16;
/// log₂ of the relative error that a skipped step may have.
const TOLERANCE: f64 = -48.0;
/// How many bits an orbit keeps away from a fold or the escape circle, for slack in the sizes.
const EDGE_MARGIN: f64 = 10.0;
/// A leaf that can shrink δ by more bits than this could make its digits underflow.
const STEEPEST_FALL: f64 = 250.0;

/// A run of steps.
#[derive(Clone, Copy)]
pub struct Skip {
    pub of_delta: Linear,
    pub of_c: Linear,
    /// log₂ of the largest δ, and of the largest δc, that it holds for.
    pub delta_limit: f64,
    pub c_limit: f64,
}

impl Skip {
    fn single(law: Polynomial, at: Point) -> Self {
        let z = at.whole();
        // The first term left out is (n − 1)/2 · δ/Z of the one that is kept.
        let is_linear = z.exponent + TOLERANCE - f64::from((law.degree() - 1).ilog2());
        let may_escape = z.plain().norm() > 4.0;
        let edge = law.fold_distance(at).min(at.rim_distance().unwrap_or(-NOTHING));
        let delta_limit = if may_escape { NOTHING } else { is_linear.min(edge - EDGE_MARGIN) };
        Self { of_delta: law.slope(at), of_c: Linear::IDENTITY, delta_limit, c_limit: -NOTHING }
    }

    fn then(self, next: Self) -> Self {
        Self {
            of_delta: next.of_delta.after(&self.of_delta),
            of_c: next.of_delta.after(&self.of_c).plus(&next.of_c),
            delta_limit: self.delta_limit.min(next.delta_limit - self.of_delta.size()),
            c_limit: self.c_limit.min(next.c_limit).min(next.delta_limit - self.of_c.size()),
        }
    }
}

/// A place in the binary tree of runs.
#[derive(Clone, Copy)]
pub struct Run {
    /// 0 for a leaf.
    height: u32,
    index: usize,
}

impl Run {
    /// The run that covers all the steps before `end`.
    pub fn covering(end: usize) -> Self {
        Self { height: end.div_ceil(LEAF).next_power_of_two().ilog2(), index: 0 }
    }

    /// The points that it steps from. The first point, zero, has no slope and is in no run.
    pub fn steps(self) -> Range<usize> {
        let length = LEAF << self.height;
        1 + self.index * length..1 + (self.index + 1) * length
    }

    pub fn halves(self) -> Option<[Self; 2]> {
        let height = self.height.checked_sub(1)?;
        Some([0, 1].map(|half| Self { height, index: 2 * self.index + half }))
    }
}

/// Every run along one reference orbit. It does not depend on the view.
pub struct Skips {
    by_height: Vec<Vec<Skip>>,
    careful_leaves: Vec<bool>,
}

impl Skips {
    pub fn new() -> Self {
        Self { by_height: Vec::new(), careful_leaves: Vec::new() }
    }

    /// Adds the next leaf. Only the last may be short.
    pub fn push_leaf(&mut self, law: Polynomial, points: &[Point]) {
        self.careful_leaves.push(needs_care(law, points));
        let steps = points.iter().map(|&point| Skip::single(law, point));
        let mut finished = steps.reduce(Skip::then).filter(|_| points.len() == LEAF);
        let mut height = 0;
        while let Some(skip) = finished {
            if height == self.by_height.len() {
                self.by_height.push(Vec::new());
            }
            let row = &mut self.by_height[height];
            finished = row.last().filter(|_| row.len() % 2 == 1).map(|first| first.then(skip));
            row.push(skip);
            height += 1;
        }
    }

    pub fn get(&self, run: Run) -> Option<&Skip> {
        self.by_height.get(run.height as usize)?.get(run.index)
    }

    /// Whether a leaf's steps need more care than a fixed exponent and a rounded test.
    pub fn needs_care(&self, leaf: Run) -> bool {
        self.careful_leaves[leaf.index]
    }
}

fn needs_care(law: Polynomial, points: &[Point]) -> bool {
    let mut fall = 0.0;
    points.iter().any(|&point| {
        fall = f64::max(fall - point.whole().exponent * f64::from(law.degree() - 1), 0.0);
        let fold = law.fold_distance(point);
        let hugs_a_fold = fold > NOTHING && fold < -STEEPEST_FALL;
        fall > STEEPEST_FALL || hugs_a_fold || point.rim_distance().is_some()
    })
}
