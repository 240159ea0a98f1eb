//! Getting from one scene to a nearby one: moving, zooming, changing type, and the Julia twin.

use num_complex::Complex64;

use super::chaos::overlap_heavily;
use super::deep::Deep;
use super::formula::{Formula, FractalType, Method, Parameter, Pixel, TYPES};
use super::gasket::Start;
use super::grid::Grid;
use super::scene::DAILY_ITERATIONS;
use super::{Daily, Decimal, Scene, Seed, Size, Tone, View};

const WIDEST_RADIUS: f64 = 1000.0;
/// As a share of the centre's size. Pixels of a picture up to 8K tall still differ here.
const DEEPEST_RADIUS: f64 = 1e-12;
/// With deep zoom. It leaves a centre's last digits within the limit of 10,000.
const DEEPEST_EXPONENT: isize = -9_980;
/// A chaos game is placed by its 500,000 points, which tell nothing finer.
const DEEPEST_CHAOS_RADIUS: f64 = 1e-4;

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
        Viewpoint { center, radius: view.radius.to_f64(), downwards: view.downwards() }
    }

    /// Moves the centre by so many radii to the right and down.
    pub(crate) fn pan(&mut self, offset: [f64; 2]) {
        let view = self.shown_view();
        self.view = Some(view.moved(offset, view.radius.clone()));
    }

    /// Magnifies, keeping the point at `anchor` where it is. Returns false if precision has run out.
    pub(crate) fn zoom(&mut self, anchor: [f64; 2], magnification: f64) -> bool {
        let (view, deepest) = (self.shown_view(), self.deepest_radius());
        let wanted = view.radius.rescaled(0, magnification);
        let is_too_deep = magnification > 1.0 && wanted.log10() < deepest.log10();
        let radius = match wanted {
            _ if is_too_deep => deepest,
            _ if magnification < 1.0 && wanted.to_f64() > WIDEST_RADIUS => WIDEST_RADIUS.into(),
            wanted => wanted,
        };
        let kept = radius.distance_from(&0.0.into(), &view.radius);
        // A view that is past a limit already is not pushed back to it.
        if (kept - 1.0) * (magnification - 1.0) < 0.0 {
            self.view = Some(view.moved(anchor.map(|offset| offset * (1.0 - kept)), radius));
        }
        !is_too_deep
    }

    pub(crate) fn with_radius(&self, radius: Decimal) -> Self {
        Self { view: Some(View { radius, ..self.shown_view() }), ..self.clone() }
    }

    /// How many times tenfold the view is smaller than one of radius 1.
    pub(crate) fn depth(&self) -> f64 {
        -self.shown_view().radius.log10()
    }

    /// Whether it takes deep zoom to draw.
    pub(crate) fn is_deep(&self, size: Size) -> bool {
        Deep::new(self, size).is_some()
    }

    pub(crate) fn can_draw(&self, size: Size) -> bool {
        match self.formula.kind.method {
            _ if self.depth() < -100.0 => false,
            Method::ChaosGame => self.depth() <= -self.deepest_radius().log10(),
            _ if self.formula.deep_law().is_some() => self.depth() < 10_000.0,
            _ => Grid::new(&self.shown_view(), size).is_ok(),
        }
    }

    pub(crate) fn deepest_radius(&self) -> Decimal {
        if self.formula.deep_law().is_some() {
            return Decimal::from_scientific(1.0, DEEPEST_EXPONENT);
        }
        let center = self.viewpoint().center;
        Decimal::from(match self.formula.kind.method {
            Method::ChaosGame if self.formula.maps.as_deref().is_some_and(overlap_heavily) => 1.0,
            Method::ChaosGame => DEEPEST_CHAOS_RADIUS,
            _ => DEEPEST_RADIUS * center.re.abs().max(center.im.abs()).max(1.0),
        })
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
