//! Running many orbits along the reference, lap after lap.
//!
//! An orbit that is rebased goes back to the reference's start, whatever its own step count. So
//! all unfinished orbits can run each lap together, at the same point of the reference, and share
//! its loads and its look-ups. What happens to an orbit never depends on the others.

use std::ops::Range;

use super::Course;
use super::pack::{Pack, Runner};
use super::scaled::Scaled;
use super::skips::{LEAF, Run, Skip};
use super::steps::{Exits, Station, Walk};
use crate::engine::Progress;
use crate::engine::kernel::{Complex, Mask, Polynomial, Real, SetBits, Vectorized, filled_lanes};

/// An orbit that begins a lap this near, squared and relatively, to where it began an earlier one
/// has settled into a cycle.
const SETTLED: f64 = 1e-22;

/// One thread's working space.
pub struct Track {
    running: Pack,
    /// Those that wait for the next lap.
    rebased: Pack,
    /// By origin, where each orbit began the last lap whose number is a power of two.
    marks: Vec<Scaled<f64>>,
    /// Runs still to cross, each with the first orbit that has not skipped it.
    pending: Vec<(Run, usize)>,
    leavers: Vec<usize>,
}

impl Track {
    pub fn new() -> Self {
        let (marks, pending, leavers) = Default::default();
        Self { running: Pack::new(), rebased: Pack::new(), marks, pending, leavers }
    }
}

/// Points that want their levels, in radii from the view's centre.
pub struct Race<'a> {
    pub course: &'a Course,
    pub xs: &'a [f64],
    pub ys: &'a [f64],
    pub levels: &'a mut [f64],
    pub track: &'a mut Track,
    pub progress: &'a Progress,
}

impl Vectorized for Race<'_> {
    #[inline(always)]
    fn run<R: Real>(&mut self, lanes: R) {
        self.line_up();
        let mut lap = 0u32;
        while self.track.rebased.len > 0 && !self.progress.is_cancelled() {
            let Track { running, rebased, .. } = &mut *self.track;
            std::mem::swap(running, rebased);
            rebased.len = 0;
            self.drop_settled(lap);
            self.lap(lanes);
            lap += 1;
        }
    }
}

impl Race<'_> {
    fn line_up(&mut self) {
        let Track { rebased, marks, .. } = &mut *self.track;
        rebased.len = 0;
        marks.resize(self.levels.len(), Scaled::ZERO);
        self.levels.fill(self.course.scale.inside);
        for (origin, (&x, &y)) in self.xs.iter().zip(self.ys).enumerate() {
            let c = self.course.center + Complex::new(x, y) * self.course.radius;
            rebased.push(Runner {
                delta: Scaled::ZERO,
                c,
                steps_before: 0.0,
                origin: origin as f64,
            });
        }
    }

    /// Brent's search for a cycle, among the starts of laps.
    fn drop_settled(&mut self, lap: u32) {
        let Track { running, marks, .. } = &mut *self.track;
        for at in (0..running.len).rev() {
            let Runner { delta, origin, .. } = running.load(0.0, at);
            let mark = &mut marks[origin as usize];
            let moved = (mark.in_units(delta.exponent) - delta.digits).norm();
            if lap > 1 && moved <= SETTLED * delta.digits.norm() {
                running.remove(at);
            } else if lap.is_power_of_two() {
                *mark = delta;
            }
        }
    }

    /// Each orbit skips the longest runs that it may, and steps through the leaves that are left.
    #[inline(always)]
    fn lap<R: Real>(&mut self, lanes: R) {
        let Course { reference, end, reach, .. } = self.course;
        self.track.pending.clear();
        self.track.pending.push((Run::covering(*end), 0));
        // The step from zero, where δ is squared.
        let mut leaf = Some((0..1, 0, true));
        loop {
            if let Some((steps, from, needs_care)) = leaf.take() {
                self.step_through(lanes, steps, from, needs_care);
                if self.progress.is_cancelled() {
                    return;
                }
            }
            let Some((run, mut from)) = self.track.pending.pop() else { break };
            let steps = run.steps();
            if from >= self.track.running.len || steps.start >= *end {
                continue;
            }
            let holds = |skip: &&Skip| steps.end <= *end && *reach <= skip.c_limit;
            if let Some(skip) = reference.skips.get(run).filter(holds) {
                from = self.skip(lanes, skip, from);
            }
            match run.halves() {
                _ if from == self.track.running.len => {}
                Some([first, second]) => self.track.pending.extend([(second, from), (first, from)]),
                None => {
                    let needs_care = reference.skips.needs_care(run);
                    leaf = Some((steps.start..steps.end.min(*end), from, needs_care));
                }
            }
        }
        for at in 0..self.track.running.len {
            self.leave(self.track.running.load(0.0, at), *end);
        }
    }

    /// Takes those that may over a run. Returns where the others begin.
    #[inline(always)]
    fn skip<R: Real>(&mut self, lanes: R, skip: &Skip, from: usize) -> usize {
        let running = &mut self.track.running;
        let split = running.split_at_exponent(from, skip.delta_limit);
        for at in (from..split).step_by(R::WIDTH) {
            let Runner { delta, c, .. } = running.load(lanes, at);
            let c = Scaled { digits: c, exponent: lanes.splat(self.course.unit) };
            let after = skip.of_delta.apply(delta).plus(skip.of_c.apply(c));
            // The last vector reaches past the split.
            let may = delta.exponent.at_most(lanes.splat(skip.delta_limit));
            let digits = Complex::select(may, after.digits, delta.digits);
            let exponent = R::select(may, after.exponent, delta.exponent);
            running.store_delta(at, Scaled { digits, exponent });
        }
        split
    }

    #[inline(always)]
    fn step_through<R: Real>(
        &mut self,
        lanes: R,
        steps: Range<usize>,
        from: usize,
        needs_care: bool,
    ) {
        let course = self.course;
        let points = &course.reference.points[steps.clone()];
        let mut stations = [Station::UNUSED; LEAF];
        for (station, &point) in stations.iter_mut().zip(points) {
            *station = Station::new(point);
        }
        let stations = &stations[..points.len()];
        let steps_left = lanes.splat(f64::from(course.scale.points) - steps.end as f64 - 1.0);
        let mut exits = Exits([(0, Scaled::ZERO); _]);
        for at in (from..self.track.running.len).step_by(R::WIDTH) {
            let runners = self.track.running.load(lanes, at);
            let present = filled_lanes::<R>(self.track.running.len - at);
            let mut walk = Walk {
                delta: runners.delta,
                c: Scaled { digits: runners.c, exponent: lanes.splat(course.unit) },
                threshold: lanes.splat(course.scale.threshold),
                live: present,
                exits: &mut exits,
            };
            // A constant law in each arm gives each its own loop.
            match course.law {
                law if needs_care => walk.careful(law, points, course.tests_at_two),
                Polynomial::Power(2) => walk.fast(Polynomial::Power(2), stations),
                Polynomial::Power(degree) => walk.fast(Polynomial::Power(degree), stations),
                Polynomial::Mirrored => walk.fast(Polynomial::Mirrored, stations),
                Polynomial::Folded => walk.fast(Polynomial::Folded, stations),
            }
            let Walk { delta, live, .. } = walk;
            self.track.running.store_delta(at, delta);
            for lane in SetBits(present & !live) {
                let (step, delta) = exits.0[lane];
                let runner = Runner { delta, ..self.track.running.load(0.0, at + lane) };
                self.leave(runner, steps.start + step);
            }
            let going_on = live & runners.steps_before.at_most(steps_left).bits();
            for lane in SetBits(present & !going_on) {
                self.track.leavers.push(at + lane);
            }
        }
        while let Some(at) = self.track.leavers.pop() {
            self.track.running.remove(at);
        }
    }

    /// Takes an orbit off the reference at one of its points: to its level, or to the next lap.
    fn leave(&mut self, runner: Runner<f64>, point: usize) {
        let Course { reference, scale, smooth, tests_at_two, .. } = self.course;
        let steps = runner.steps_before + point as f64;
        if steps >= f64::from(scale.points) {
            return;
        }
        let point = reference.points[point];
        let is_past_rim = *tests_at_two && point.stays_within_rim(runner.delta) == Some(false);
        let z = point.whole().plus(runner.delta.normalized());
        let measure = z.plain().norm();
        if measure <= scale.threshold && !is_past_rim {
            self.track.rebased.push(Runner { delta: z, steps_before: steps, ..runner });
        } else {
            self.levels[runner.origin as usize] =
                scale.escape_level(steps as u32, measure, *smooth);
        }
    }
}
