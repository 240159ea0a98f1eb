//! The one orbit that is worked out in big numbers.

use std::sync::{Arc, Mutex, PoisonError};

use super::fixed::Fixed;
use super::linear::Linear;
use super::point::Point;
use super::skips::{LEAF, Skips};
use crate::engine::decimal::Decimal;
use crate::engine::kernel::Polynomial;
use crate::engine::{Error, Progress};

/// A step takes about 50 bytes, with its skips.
pub const MOST_STEPS: u32 = 8_000_000;
/// Smooth colouring follows an orbit for a few steps past the last iteration.
const SMOOTHING_STEPS: u32 = 8;
/// A reference is made to serve this many doublings deeper than the view that asked for it.
const DEPTH_AHEAD: f64 = 16.0;
/// Bits below the radius: 53 for δc's own digits, and the rest for rounding to pile up in.
const GUARD_BITS: f64 = 80.0;
/// log₂ of how many radii a view may lie from its reference. Each bit is lost to the pixels.
const FARTHEST: f64 = 4.0;
/// Past this squared modulus every orbit near the reference has escaped too.
const GONE: f64 = 16.0;

/// What a view asks of a reference.
#[derive(Clone)]
pub struct Need {
    pub law: Polynomial,
    pub center: [Decimal; 2],
    /// ⌊log₂⌋ of the radius.
    pub scale: f64,
    pub steps: u32,
}

pub struct Reference {
    law: Polynomial,
    c: Fixed,
    /// The smallest [`Need::scale`] that it serves.
    finest_scale: f64,
    pub points: Vec<Point>,
    pub skips: Skips,
    /// Each point that is nearer zero, for how fast it moves with c, than all before it; and log₂
    /// of the change in c that would take it there.
    returns: Vec<(usize, f64)>,
    escaped: bool,
}

impl Reference {
    fn follow(need: &Need, progress: &Progress) -> Result<Self, Error> {
        let (law, finest_scale) = (need.law, need.scale - DEPTH_AHEAD);
        let c = Fixed::new(&need.center, (GUARD_BITS - finest_scale.min(0.0)) as usize);
        let (mut z, mut motion) = (Fixed::zero(c.bits), Linear::ZERO);
        let (mut points, mut skips) = (vec![Point::of(&z)], Skips::new());
        let (mut returns, mut nearest, mut escaped) = (Vec::new(), f64::MAX, false);
        // More than is asked for, since iterations creep up with each zoom.
        for step in 1..=need.steps.next_power_of_two().min(MOST_STEPS + SMOOTHING_STEPS) as usize {
            motion = law.slope(points[step - 1]).after(&motion).plus(&Linear::IDENTITY);
            z = law.step(z, &c);
            points.push(Point::of(&z));
            if step % LEAF == 0 {
                skips.push_leaf(law, &points[step + 1 - LEAF..]);
                progress.set_reference_steps(step as u64);
                progress.check()?;
            }
            let here = points[step].whole();
            let distance = (here.size() - motion.size()).ceil();
            if distance < nearest {
                nearest = distance;
                returns.push((step, distance));
            }
            escaped = here.plain().norm() > GONE;
            if escaped || nearest <= finest_scale {
                break;
            }
        }
        skips.push_leaf(law, &points[points.len() - (points.len() - 1) % LEAF..]);
        Ok(Self { law, c, finest_scale, points, skips, returns, escaped })
    }

    /// The point at which a view's orbits all begin again from zero.
    ///
    /// That loses nothing once the reference is no farther from zero than the view's orbits are
    /// from it. So near a small copy of the set, one period of the reference is enough.
    pub fn end_for(&self, need: &Need) -> Option<usize> {
        let (last, steps) = (self.points.len() - 1, need.steps as usize);
        let first_return = self.returns.iter().find(|(_, distance)| *distance <= need.scale);
        match first_return {
            Some(&(step, _)) => Some(step.min(steps)),
            None => (self.escaped || last >= steps).then_some(last.min(steps)),
        }
    }

    /// From the reference's c to a view's centre.
    pub fn offset_to(&self, need: &Need) -> Point {
        Point::of(&Fixed::new(&need.center, self.c.bits).minus(&self.c))
    }

    fn serves(&self, need: &Need) -> bool {
        self.law == need.law
            && self.finest_scale <= need.scale
            && self.offset_to(need).whole().size() <= need.scale + FARTHEST
            && self.end_for(need).is_some()
    }
}

/// The last reference, kept for the next view: the same place after a pan, or a film's next frame.
#[derive(Clone, Default)]
pub struct ReferenceCache(Arc<Mutex<Option<Arc<Reference>>>>);

impl ReferenceCache {
    pub(super) fn serving(
        &self,
        need: &Need,
        progress: &Progress,
    ) -> Result<Arc<Reference>, Error> {
        let mut kept = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(reference) = kept.as_ref().filter(|reference| reference.serves(need)) {
            return Ok(reference.clone());
        }
        let followed = Reference::follow(need, progress);
        progress.set_reference_steps(0);
        Ok(kept.insert(Arc::new(followed?)).clone())
    }

    /// Tells references apart, for tests of their reuse.
    #[cfg(test)]
    pub fn identity(&self) -> Option<usize> {
        self.0.lock().unwrap().as_ref().map(|reference| Arc::as_ptr(reference) as usize)
    }
}
