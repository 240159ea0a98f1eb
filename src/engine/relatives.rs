//! From one scene to a related one: another type, or the Julia twin.

use num_complex::Complex64;

use super::formula::{Formula, FractalType, Method, Parameter, Pixel, TYPES};
use super::scene::DAILY_ITERATIONS;
use super::{Daily, Scene, Seed, Tone, View};

impl Scene {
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
