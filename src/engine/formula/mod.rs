//! The fractal types: for each a descriptor, and a rule or a set of maps.

mod chaos;
mod memory;
mod newton;
mod power;
mod quadratic;
mod rational;
mod transcendental;

use std::fmt;

use num_complex::Complex64;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::kernel::{Batch, Start};

/// Every type. A date's seed picks among the first [`DAILY_TYPES`], so those never move;
/// new types go after them.
pub static TYPES: [&FractalType; 28] = [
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
];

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
    pub method: Method,
}

/// How a type is drawn.
#[derive(Clone, Copy)]
pub enum Method {
    /// Each pixel begins an orbit. `iterate` hands the batch this type's rule.
    Orbits { pixel: Pixel, parameter: Option<Parameter>, iterate: fn(&Formula, &mut Batch<'_>) },
    ChaosGame,
}

/// What a pixel stands for.
#[derive(Clone, Copy, PartialEq)]
pub enum Pixel {
    /// c, with z starting at this real number.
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
    const fn orbits(pixel: Pixel, iterate: fn(&Formula, &mut Batch<'_>)) -> Self {
        Self::Orbits { pixel, parameter: None, iterate }
    }
}

impl Pixel {
    const C_FROM_ZERO: Self = Self::C { start: 0.0 };

    pub fn start(self, constant: Option<Complex64>) -> Start {
        match (self, constant) {
            (Self::C { start }, _) => Start::PixelIsC { z: start.into() },
            (_, Some(c)) => Start::PixelIsZ { c },
            (_, None) => Start::PixelIsBoth,
        }
    }
}

/// (x, y) ← (ax + by + e, cx + dy + f) and its weight, as `[a, b, c, d, e, f, weight]`.
pub type WeightedMap = [f64; 7];

/// A type and its constants, as a scene file has them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a formula such as {\"type\": \"mandelbrot\"}")]
pub struct Formula {
    #[serde(rename = "type")]
    pub kind: &'static FractalType,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub c: Option<Complex64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub p: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub power: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub seed: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub flip_y: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub maps: Option<Vec<WeightedMap>>,
}

impl Formula {
    pub fn of(kind: &'static FractalType) -> Self {
        Self { kind, c: None, p: None, power: None, seed: None, flip_y: None, maps: None }
    }

    /// The constants in words, such as "c = −0.8 + 0.156i". Empty for a type without any.
    pub fn constants_text(&self) -> String {
        let short = |value: f64| (value * 1e5).round() / 1e5 + 0.0;
        let c = self.c.map(|c| {
            let sign = if short(c.im) < 0.0 { '−' } else { '+' };
            format!("c = {} {sign} {}i", short(c.re), short(c.im).abs())
        });
        let p = self.p.map(|p| format!("p = {}", short(p)));
        let power = self.power.map(|power| format!("n = {}", short(power)));
        [c, p, power].into_iter().flatten().collect::<Vec<_>>().join(", ").replace('-', "−")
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
            let known = TYPES.map(|kind| kind.id).join(", ");
            de::Error::custom(format!("{id:.40?} is no fractal type; use one of {known}"))
        })
    }
}
