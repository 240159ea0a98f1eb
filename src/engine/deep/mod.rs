//! Zoom past the end of `f64`, by perturbation. `docs/deep-zoom.md` explains the method.
//!
//! One reference orbit Z is worked out in big numbers. A pixel's orbit is Z + δ, and only the small
//! δ is iterated.

mod fixed;
mod laps;
mod law;
mod linear;
mod pack;
mod point;
mod reference;
mod scaled;
mod skips;
mod steps;
#[cfg(any(test, feature = "internals"))]
pub mod truth;

use std::sync::{Arc, OnceLock};

use self::fixed::leading_digits;
use self::laps::Race;
pub use self::laps::Track;
pub use self::reference::{MOST_STEPS, ReferenceCache};
use self::reference::{Need, Reference};
use super::kernel::{Complex, Polynomial, Scale, SimdLevel, Test};
use super::{Coloring, Error, Progress, Scene, Size};

/// Pixels closer than this are fewer than 256 `f64`s apart, and rounding would begin to show.
const FINEST_PLAIN_PIXEL: f64 = 256.0 * f64::EPSILON;

/// A view too deep for `f64`.
pub struct Deep {
    need: Need,
    /// In units of 2^`need.scale`.
    radius: f64,
    /// How many radii the corners are from the centre, at most.
    corner: f64,
    scale: Scale,
    smooth: bool,
    pub references: ReferenceCache,
    course: OnceLock<Course>,
}

impl Deep {
    /// `None` if `f64` will do, or if the formula has no other way.
    pub fn new(scene: &Scene, size: Size) -> Option<Self> {
        let (law, view) = (scene.formula.deep_law()?, scene.view.as_ref()?);
        let side = f64::from(size.shorter_side());
        let farthest = view.center.iter().map(|part| part.to_f64().abs()).fold(1.0, f64::max);
        if 2.0 * view.radius.to_f64() / side >= FINEST_PLAIN_PIXEL * farthest {
            return None;
        }
        let bits = (64.0 - view.radius.log10().min(0.0) * std::f64::consts::LOG2_10) as usize;
        let (radius, exponent) = leading_digits(&view.radius.in_fixed_point(bits), bits);
        let (smooth, escape_radius) =
            (scene.coloring == Coloring::Smooth, scene.formula.escape_radius);
        let test = Test::polynomial(law.degree().into());
        let scale = Scale::new(test, 0, scene.iterations, escape_radius, smooth);
        let center = view.center.clone();
        Some(Self {
            need: Need { law, center, scale: exponent.into(), steps: scale.points },
            radius,
            corner: 1.0 + f64::from(size.width().max(size.height())) / side,
            scale,
            smooth,
            references: ReferenceCache::default(),
            course: OnceLock::new(),
        })
    }

    /// Works out the reference, unless one is at hand. It comes before [`Deep::levels`].
    pub fn prepare(&self, progress: &Progress) -> Result<(), Error> {
        if self.course.get().is_some() {
            return Ok(());
        }
        let (reference, unit) = (self.references.serving(&self.need, progress)?, self.need.scale);
        let end = reference.end_for(&self.need).ok_or_else(|| {
            Error::Invalid(
                "the limit for a deep view whose centre never escapes is 8,000,000 iterations; choose fewer"
                    .into(),
            )
        })?;
        let center = reference.offset_to(&self.need).whole().in_units(unit);
        self.course.get_or_init(|| Course {
            law: self.need.law,
            end,
            unit,
            center,
            radius: self.radius,
            reach: unit + libm::log2(center.norm().sqrt() + self.corner * self.radius),
            tests_at_two: self.scale.threshold == 4.0,
            scale: self.scale,
            smooth: self.smooth,
            reference,
        });
        Ok(())
    }

    /// Fills in the levels of points, which are given in radii from the view's centre.
    pub fn levels(
        &self,
        (xs, ys): (&[f64], &[f64]),
        levels: &mut [f64],
        (simd, track): (SimdLevel, &mut Track),
        progress: &Progress,
    ) {
        let course = self.course.get().expect("the renderer prepares before it samples");
        let points = xs.chunks(pack::CAPACITY).zip(ys.chunks(pack::CAPACITY));
        for ((xs, ys), levels) in points.zip(levels.chunks_mut(pack::CAPACITY)) {
            simd.run(&mut Race { course, xs, ys, levels, track, progress });
        }
    }
}

/// A view laid against its reference.
struct Course {
    law: Polynomial,
    reference: Arc<Reference>,
    /// The reference's point at which a lap ends.
    end: usize,
    /// Every δc is in units of 2 to this power, as are `center` and `radius`.
    unit: f64,
    center: Complex<f64>,
    radius: f64,
    /// log₂ of the largest δc.
    reach: f64,
    /// Whether orbits end at |z| = 2, as banded ones usually do.
    tests_at_two: bool,
    scale: Scale,
    smooth: bool,
}
