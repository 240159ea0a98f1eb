//! The fractal types: for each a descriptor, and a rule or a set of maps.

mod apollonian;
mod chaos;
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

use super::gasket::{Border, ColorBy, PRESETS};
use super::kernel::{Polynomial, Start, Task, Test};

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
    #[serde(skip_serializing_if = "Option::is_none")]
    pub escape_radius: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub borders: Option<[Border; 3]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub color_by: Option<ColorBy>,
}

impl Formula {
    pub fn of(kind: &'static FractalType) -> Self {
        Self {
            kind,
            c: None,
            p: None,
            power: None,
            seed: None,
            flip_y: None,
            maps: None,
            escape_radius: None,
            borders: None,
            color_by: None,
        }
    }

    pub fn gasket_borders(&self) -> [Border; 3] {
        self.borders.unwrap_or(PRESETS[0].borders)
    }

    /// The type's own radius, if its orbits escape.
    pub fn usual_escape_radius(&self) -> Option<f64> {
        match self.test()? {
            Test::Escapes { radius, .. } | Test::Leaves { radius } => Some(radius),
            Test::Converges { .. } => None,
        }
    }

    /// Whether its orbits converge, which takes hardly longer at any depth.
    pub fn converges(&self) -> bool {
        matches!(self.test(), Some(Test::Converges { .. }))
    }

    /// The step, if the formula can be drawn at any depth: each pixel is a c, and orbits escape
    /// for good.
    pub fn deep_law(&self) -> Option<Polynomial> {
        let Method::Orbits { iterate, .. } = self.kind.method else { return None };
        let mut law = None;
        iterate(self, &mut Task::TellPolynomial(&mut law));
        law.filter(|_| self.c.is_none() && self.escape_radius.is_none_or(|radius| radius >= 2.0))
    }

    fn test(&self) -> Option<Test> {
        let Method::Orbits { iterate, .. } = self.kind.method else { return None };
        let mut test = None;
        iterate(self, &mut Task::TellTest(&mut test));
        test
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
            let known = TYPES.iter().map(|kind| kind.id).collect::<Vec<_>>().join(", ");
            de::Error::custom(format!("{id:?} is no fractal type; use one of {known}"))
        })
    }
}
