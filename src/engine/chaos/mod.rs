//! Drawing the chaos games: by playing them at 800×800, and from their exact density elsewhere.

mod density;
mod game;

pub use self::density::Density;
pub use self::game::Game;
use super::formula::WeightedMap;

/// The number of levels, whatever a scene's iterations.
pub const LEVELS: u32 = 256;

/// (x, y) ← (ax + by + e, cx + dy + f).
#[derive(Clone, Copy, Debug)]
pub struct Affine {
    a: f64,
    b: f64,
    c: f64,
    d: f64,
    e: f64,
    f: f64,
}

impl Affine {
    pub fn of(&[a, b, c, d, e, f, _]: &WeightedMap) -> Self {
        Self { a, b, c, d, e, f }
    }

    #[inline]
    fn apply(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        [self.a * x + self.b * y + self.e, self.c * x + self.d * y + self.f]
    }

    /// `inner` first, then `self`.
    #[inline]
    fn after(&self, inner: &Self) -> Self {
        let [e, f] = self.apply([inner.e, inner.f]);
        Self {
            a: self.a * inner.a + self.b * inner.c,
            b: self.a * inner.b + self.b * inner.d,
            c: self.c * inner.a + self.d * inner.c,
            d: self.c * inner.b + self.d * inner.d,
            e,
            f,
        }
    }

    /// The factor by which areas change.
    fn area_factor(&self) -> f64 {
        (self.a * self.d - self.b * self.c).abs()
    }

    /// The most by which any length grows: the larger singular value.
    #[inline]
    pub fn stretch(&self) -> f64 {
        let Self { a, b, c, d, .. } = self;
        (length(a + d, c - b) + length(a - d, c + b)) / 2.0
    }
}

#[inline]
fn length(x: f64, y: f64) -> f64 {
    (x * x + y * y).sqrt()
}

/// Whether the maps' images lie thickly on top of one another. Every pixel then gets its hits from
/// countless faint pieces, so the figure can be followed only so far.
pub fn overlap_heavily(maps: &[WeightedMap]) -> bool {
    maps.iter().map(|map| Affine::of(map).stretch()).map(|stretch| stretch * stretch).sum::<f64>()
        > 1.25
}
