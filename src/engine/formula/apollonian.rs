//! The Apollonian gasket. Its borders are part of the scene, and `engine::gasket` fills them.

use super::{FractalType, Method, Opening};

pub static APOLLONIAN: FractalType = FractalType {
    id: "apollonian",
    name: "Apollonian Gasket",
    formula_text: "(a + b + c + d)² = 2(a² + b² + c² + d²)",
    about: "Between any three circles that touch there fits a fourth, which leaves three smaller \
        gaps to fill in turn. Descartes' theorem ties the four curvatures together, so whole \
        numbers at the start give whole numbers for ever.",
    opening: Opening::at(0.0, 0.0, 4.0),
    method: Method::Gasket,
};
