//! Moving and zooming, and how deep a scene can go.

use num_complex::Complex64;

use super::chaos::overlap_heavily;
use super::deep::Deep;
use super::formula::Method;
use super::gasket::Start;
use super::grid::Grid;
use super::view::Viewpoint;
use super::{Decimal, Scene, Size, View};

const WIDEST_RADIUS: f64 = 1000.0;
/// As a share of the centre's size. Pixels of a picture up to 8K tall still differ here.
const DEEPEST_RADIUS: f64 = 1e-12;
/// With deep zoom. It leaves a centre's last digits within the limit of 10,000.
const DEEPEST_EXPONENT: isize = -9_980;
/// A chaos game is placed by its 500,000 points, which tell nothing finer.
const DEEPEST_CHAOS_RADIUS: f64 = 1e-4;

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
}
