//! Direct iteration in big numbers: slow and plain, for tests and benchmarks to compare with.

use dashu_int::IBig;

use super::fixed::Fixed;
use crate::engine::{Scene, Size};

/// The banded level of one pixel. The scene's formula must be one that goes deep.
pub fn level(scene: &Scene, size: Size, [column, row]: [u32; 2]) -> f64 {
    let (law, view) = (scene.formula.deep_law().expect("a deep formula"), scene.shown_view());
    let bits = (160.0 - view.radius.log10() * std::f64::consts::LOG2_10) as usize;
    let from_center = |pixel: u32, pixels: u32| {
        let half_pixels = 2 * i64::from(pixel) + 1 - i64::from(pixels);
        view.radius.in_fixed_point(bits) * half_pixels / (size.shorter_side() - 1)
    };
    let y = from_center(row, size.height()) * if view.imaginary_up { -1 } else { 1 };
    let c = Fixed { x: from_center(column, size.width()), y, bits };
    let c = c.plus(&Fixed::new(&view.center, bits));
    let mut z = Fixed::zero(bits);
    for level in 0..scene.iterations - 1 {
        z = law.step(z, &c);
        if z.room() < IBig::ZERO {
            return level.into();
        }
    }
    (scene.iterations - 1).into()
}
