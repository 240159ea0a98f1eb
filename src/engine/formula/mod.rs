//! The fractal types: for each a descriptor, and a rule or a set of maps.

mod apollonian;
mod chaos;
mod constants;
mod memory;
mod newton;
mod power;
mod quadratic;
mod rational;
mod spider;
mod transcendental;

use std::fmt;

use num_complex::Complex64;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

pub use self::constants::{Formula, WeightedMap};
use super::kernel::{Start, Task};

/// Every type. A date's seed picks among the first [`DAILY_TYPES`], so those never move;
/// new types go after them.
pub static TYPES: &[&FractalType] = &[
    &quadratic::MANDELBROT,
    &quadratic::JULIA,
    &quadratic::BURNING_SHIP,
    &quadratic::TRICORN,
    &power::MULTIBROT,
    &newton::NEWTON,
    &memory::PHOENIX,
    &quadratic::CELTIC,
    &transcendental::COSINE,
    &transcendental::EXPONENTIAL,
    &quadratic::BUFFALO,
    &quadratic::PERPENDICULAR_BURNING_SHIP,
    &quadratic::MANDELBAR_JULIA,
    &newton::NOVA,
    &newton::NEWTON_Z4,
    &transcendental::SINE,
    &memory::MANOWAR,
    &power::GLYNN,
    &rational::LAMBDA,
    &rational::MAGNET,
    &chaos::BARNSLEY_FERN,
    &chaos::SIERPINSKI,
    &chaos::DRAGON_CURVE,
    &transcendental::COLLATZ,
    &transcendental::HYPERBOLIC_SINE,
    &rational::ZUBIETA,
    &quadratic::BURNING_JULIA,
    &power::MANDELBROT_POWER,
    &apollonian::APOLLONIAN,
    &spider::SPIDER,
];

/// Past this, an exponential of a point within the radius would overflow.
pub const ESCAPE_RADII: std::ops::RangeInclusive<f64> = 0.1..=200.0;

pub const DAILY_TYPES: usize = 28;

/// Where a divisor's modulus is this or less, a step leaves z as it is.
const POLE: f64 = 1e-10;

/// Everything that the program knows of one type.
pub struct FractalType {
    /// Its name in scene files and metadata.
    pub id: &'static str,
    pub name: &'static str,
    pub formula_text: &'static str,
    /// Two sentences for the curious.
    pub about: &'static str,
    pub opening: Opening,
    pub method: Method,
}

/// Where the explorer begins with a type.
#[derive(Clone, Copy)]
pub struct Opening {
    /// The centre's x and y, and the radius.
    pub view: [f64; 3],
    pub c: Complex64,
    pub parameter: f64,
}

impl Opening {
    const fn at(x: f64, y: f64, radius: f64) -> Self {
        Self { view: [x, y, radius], c: Complex64::ZERO, parameter: 0.0 }
    }

    const fn with_c(self, x: f64, y: f64) -> Self {
        Self { c: Complex64::new(x, y), ..self }
    }

    const fn with_parameter(self, parameter: f64) -> Self {
        Self { parameter, ..self }
    }
}

/// How a type is drawn.
#[derive(Clone, Copy)]
pub enum Method {
    /// Each pixel begins an orbit. `iterate` hands the task this type's rule.
    Orbits {
        pixel: Pixel,
        parameter: Option<Parameter>,
        iterate: fn(&Formula, &mut Task<'_>),
    },
    ChaosGame,
    Gasket,
}

/// What a pixel stands for.
#[derive(Clone, Copy, PartialEq)]
pub enum Pixel {
    /// c, with z starting at this real number. With a constant in the scene, its Julia twin.
    C { start: f64 },
    /// The first z, with the scene's constant for c.
    Z,
    /// The first z, in a formula without c.
    ZAlone,
    /// The first z, and c too unless the scene has a constant.
    ZAndMaybeC,
}

/// A real number that a type takes from its scene.
#[derive(Clone, Copy, PartialEq)]
pub enum Parameter {
    P,
    Power,
}

impl Method {
    const fn orbits(pixel: Pixel, iterate: fn(&Formula, &mut Task<'_>)) -> Self {
        Self::Orbits { pixel, parameter: None, iterate }
    }
}

impl Pixel {
    const C_FROM_ZERO: Self = Self::C { start: 0.0 };

    pub fn start(self, constant: Option<Complex64>) -> Start {
        match (self, constant) {
            (_, Some(c)) => Start::PixelIsZ { c },
            (Self::C { start }, None) => Start::PixelIsC { z: start.into() },
            (_, None) => Start::PixelIsBoth,
        }
    }
}

impl FractalType {
    pub fn with_id(id: &str) -> Option<&'static Self> {
        TYPES.iter().copied().find(|kind| kind.id == id)
    }
}

impl PartialEq for FractalType {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

impl fmt::Debug for FractalType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.id)
    }
}

impl Serialize for FractalType {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.id)
    }
}

impl<'de> Deserialize<'de> for &'static FractalType {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let id = String::deserialize(deserializer)?;
        FractalType::with_id(&id).ok_or_else(|| {
            let known = TYPES.iter().map(|kind| kind.id).collect::<Vec<_>>().join(", ");
            de::Error::custom(format!("{id:?} is no fractal type; use one of {known}"))
        })
    }
}
