//! Getting from one scene to a nearby one: moving, zooming, changing type, and the Julia twin.

use num_complex::Complex64;

use super::chaos::overlap_heavily;
use super::formula::{Formula, FractalType, Method, Parameter, Pixel, TYPES};
use super::gasket::Start;
use super::grid::Grid;
use super::scene::DAILY_ITERATIONS;
use super::{Daily, Scene, Seed, Size, Tone, View};

const WIDEST_RADIUS: f64 = 1000.0;
/// As a share of the centre's size. Pixels of a picture up to 8K tall still differ here.
const DEEPEST_RADIUS: f64 = 1e-12;
/// A chaos game is placed by its 500,000 points, which tell nothing finer.
const DEEPEST_CHAOS_RADIUS: f64 = 1e-4;

/// A view in plain numbers.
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
    /// The scene's view, or the whole figure for a type that needs none.
    pub(crate) fn shown_view(&self) -> View {
        self.view.clone().unwrap_or_else(|| {
            let [x, y, radius] = match self.formula.kind.method {
                Method::Gasket if let Ok(start) = Start::new(&self.formula.gasket_borders()) => {
                    start.overview()
                }
                _ => self.formula.kind.opening.view,
            };
            View::new(x, y, radius)
        })
    }

    pub(crate) fn viewpoint(&self) -> Viewpoint {
        let view = self.shown_view();
        let center = Complex64::new(view.center[0].to_f64(), view.center[1].to_f64());
        Viewpoint {
            center,
            radius: view.radius.to_f64(),
            downwards: if view.imaginary_up { -1.0 } else { 1.0 },
        }
    }

    /// Moves the centre by so many radii to the right and down.
    pub(crate) fn pan(&mut self, offset: [f64; 2]) {
        let center = self.viewpoint().point_at(offset);
        self.view =
            Some(View { center: [center.re.into(), center.im.into()], ..self.shown_view() });
    }

    /// Magnifies, keeping the point at `anchor` where it is. Returns false if precision has run out.
    pub(crate) fn zoom(&mut self, anchor: [f64; 2], magnification: f64) -> bool {
        let Viewpoint { radius, .. } = self.viewpoint();
        let (wanted, deepest) = (radius / magnification, self.deepest_radius());
        let new_radius = wanted.clamp(deepest.min(radius), WIDEST_RADIUS.max(radius));
        if new_radius != radius {
            // Zooming about the centre leaves all its digits alone.
            if anchor != [0.0; 2] {
                self.pan(anchor.map(|offset| offset * (1.0 - new_radius / radius)));
            }
            self.view = Some(View { radius: new_radius.into(), ..self.shown_view() });
        }
        wanted >= deepest.min(radius)
    }

    pub(crate) fn with_radius(&self, radius: f64) -> Self {
        Self { view: Some(View { radius: radius.into(), ..self.shown_view() }), ..self.clone() }
    }

    pub(crate) fn can_draw_at(&self, radius: f64, size: Size) -> bool {
        match self.formula.kind.method {
            _ if radius > 1e100 => false,
            Method::ChaosGame => radius >= self.deepest_radius(),
            _ => Grid::new(&self.with_radius(radius).shown_view(), size).is_ok(),
        }
    }

    pub(crate) fn deepest_radius(&self) -> f64 {
        let center = self.viewpoint().center;
        match self.formula.kind.method {
            Method::ChaosGame if self.formula.maps.as_deref().is_some_and(overlap_heavily) => 1.0,
            Method::ChaosGame => DEEPEST_CHAOS_RADIUS,
            _ => DEEPEST_RADIUS * center.re.abs().max(center.im.abs()).max(1.0),
        }
    }

    /// The iterations that suit this depth, given a scene of the same place whose iterations suited it.
    pub(crate) fn iterations_for_depth(&self, known: &Self) -> u32 {
        let decades = libm::log10(known.viewpoint().radius / self.viewpoint().radius);
        let more = if self.formula.converges()
            || !matches!(self.formula.kind.method, Method::Orbits { .. })
        {
            0.0
        } else {
            220.0 * decades * (1.0 + decades.abs() / 6.0)
        };
        (f64::from(known.iterations) + more)
            .clamp(DAILY_ITERATIONS.min(known.iterations).into(), 1e8) as u32
    }

    /// The whole of another type, in this scene's colours.
    pub(crate) fn with_type(&self, kind: &'static FractalType) -> Self {
        let (opening, mut formula) = (kind.opening, Formula::of(kind));
        let mut view = None;
        match kind.method {
            Method::Orbits { pixel, parameter, .. } => {
                formula.c = (pixel == Pixel::Z).then_some(opening.c);
                formula.p = (parameter == Some(Parameter::P)).then_some(opening.parameter);
                formula.power = (parameter == Some(Parameter::Power)).then_some(opening.parameter);
                let [x, y, radius] = opening.view;
                view = Some(View {
                    imaginary_up: self.shown_view().imaginary_up,
                    ..View::new(x, y, radius)
                });
            }
            Method::ChaosGame => {
                let index = TYPES.iter().position(|other| *other == kind).unwrap_or_default();
                formula = Daily::from_seed(Seed(index as u32)).scene.formula;
            }
            Method::Gasket => {}
        }
        Self {
            formula,
            view,
            iterations: DAILY_ITERATIONS,
            tone: Tone::plain(DAILY_ITERATIONS),
            ..self.clone()
        }
    }

    /// Whether each pixel is a c, and so has a Julia set.
    pub(crate) fn has_julia_twin(&self) -> bool {
        self.formula.c.is_none()
            && matches!(
                self.formula.kind.method,
                Method::Orbits { pixel: Pixel::C { .. } | Pixel::ZAndMaybeC, .. }
            )
    }

    /// The same rule with c held at one point, and the pixel as the first z.
    pub(crate) fn julia_twin(&self, c: Complex64) -> Self {
        let radius = (self.formula.kind.opening.view[2] * 1.1).max(1.6);
        let view = Some(View {
            imaginary_up: self.shown_view().imaginary_up,
            ..View::new(0.0, 0.0, radius)
        });
        Self { formula: Formula { c: Some(c), ..self.formula.clone() }, view, ..self.clone() }
    }
}
