//! The part of the plane that a scene shows.

use std::fmt;

use num_complex::Complex64;
use serde::{Deserialize, Serialize};

use super::color::is_default;
use super::decimal::Decimal;
use super::{Error, Scene, validate};

/// A move is rounded this far below the radius: to far less than a pixel, and to a short number.
const DIGITS_BELOW_RADIUS: isize = 10;

/// The radius is half of the picture's shorter side.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a view with \"center\" and \"radius\"")]
pub struct View {
    pub center: [Decimal; 2],
    pub radius: Decimal,
    /// The daily pictures have it pointing down.
    #[serde(default, skip_serializing_if = "is_default")]
    pub imaginary_up: bool,
}

impl View {
    pub fn new(x: f64, y: f64, radius: f64) -> Self {
        Self { center: [x.into(), y.into()], radius: radius.into(), imaginary_up: false }
    }

    /// The view so many radii to the right and down, with a new radius.
    pub fn moved(&self, [right, down]: [f64; 2], radius: Decimal) -> Self {
        let place = radius.scientific().1 - DIGITS_BELOW_RADIUS;
        let ([x, y], down) = (&self.center, down * self.downwards());
        let center = [x.moved(right, &self.radius, place), y.moved(down, &self.radius, place)];
        Self { center, radius, ..*self }
    }

    /// Where another view lies in this one: its centre to the right and down, and its radius,
    /// all in radii.
    pub fn locate(&self, other: &Self) -> ([f64; 2], f64) {
        let along =
            |axis: usize| other.center[axis].distance_from(&self.center[axis], &self.radius);
        (
            [along(0), along(1) * self.downwards()],
            other.radius.distance_from(&0.0.into(), &self.radius),
        )
    }

    /// 1 where the imaginary axis points down, −1 where it points up.
    pub fn downwards(&self) -> f64 {
        if self.imaginary_up { -1.0 } else { 1.0 }
    }
}

/// "x, y, radius", which the explorer takes when it is pasted.
impl fmt::Display for View {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, {}, {}", self.center[0], self.center[1], self.radius)
    }
}

/// A view in plain numbers, which lose a deep view's digits.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Viewpoint {
    pub center: Complex64,
    pub radius: f64,
    /// 1 where the imaginary axis points down, −1 where it points up.
    pub downwards: f64,
}

impl Viewpoint {
    /// The point that lies this many radii to the right of the centre, and below it.
    pub fn point_at(&self, [right, down]: [f64; 2]) -> Complex64 {
        self.center + Complex64::new(right, down * self.downwards) * self.radius
    }

    /// The inverse of [`Viewpoint::point_at`].
    pub fn offset_of(&self, point: Complex64) -> [f64; 2] {
        let offset = (point - self.center) / self.radius;
        [offset.re, offset.im * self.downwards]
    }
}

impl Scene {
    /// Goes to a typed x, y and radius.
    pub(crate) fn set_place(&mut self, numbers: [&str; 3]) -> Result<(), Error> {
        let [x, y, radius] = numbers.map(|number| number.parse().map_err(Error::Invalid));
        let view = View { center: [x?, y?], radius: radius?, ..self.shown_view() };
        validate::view(&view)?;
        self.view = Some(view);
        Ok(())
    }
}
