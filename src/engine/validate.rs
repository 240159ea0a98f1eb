//! What makes a scene drawable, beyond the shape of its JSON.

use super::chaos::Affine;
use super::color::{Palette, Tone};
use super::formula::{Formula, Method, Parameter, Pixel, WeightedMap};
use super::scene::View;
use super::{Error, Scene};

const MAX_ITERATIONS: f64 = 100_000_000.0;
const MAX_POWER: f64 = 64.0;
const MAX_MAPS: usize = 64;
/// Keeps the square of any coordinate finite.
const MAX_MAGNITUDE: f64 = 1e100;

fn require(holds: bool, fault: impl Into<String>) -> Result<(), Error> {
    if holds { Ok(()) } else { Err(Error::Invalid(fault.into())) }
}

pub fn iterations(count: f64) -> Result<u32, Error> {
    require(count <= MAX_ITERATIONS, "the limit is 100,000,000 iterations; choose fewer")?;
    require(count >= 1.0 && count.fract() == 0.0, "\"iterations\" must be a whole number from 1 up")?;
    Ok(count as u32)
}

pub fn scene(scene: &Scene) -> Result<(), Error> {
    formula(&scene.formula)?;
    match (&scene.view, scene.formula.kind.method) {
        (Some(shown), _) => view(shown)?,
        (None, Method::ChaosGame) => {}
        (None, Method::Orbits { .. }) => require(
            false,
            "the scene has no \"view\"; add one such as {\"center\": [\"0\", \"0\"], \"radius\": \"2\"}",
        )?,
    }
    tone(scene.tone)?;
    palette(&scene.palette)
}

fn formula(formula: &Formula) -> Result<(), Error> {
    let (pixel, parameter) = match formula.kind.method {
        Method::Orbits { pixel, parameter, .. } => (Some(pixel), parameter),
        Method::ChaosGame => (None, None),
    };
    let (needed, optional) = (|yes| (yes, yes), |yes| (false, yes));
    let fields = [
        ("c", formula.c.is_some(), if pixel == Some(Pixel::Z) { needed(true) } else { optional(pixel == Some(Pixel::ZAndMaybeC)) }),
        ("p", formula.p.is_some(), needed(parameter == Some(Parameter::P))),
        ("power", formula.power.is_some(), needed(parameter == Some(Parameter::Power))),
        ("maps", formula.maps.is_some(), needed(pixel.is_none())),
        ("seed", formula.seed.is_some(), optional(pixel.is_none())),
        ("flip_y", formula.flip_y.is_some(), optional(pixel.is_none())),
    ];
    let id = formula.kind.id;
    for (name, present, (required, allowed)) in fields {
        require(present || !required, format!("{id} needs \"{name}\"; add it to the formula"))?;
        require(allowed || !present, format!("{id} takes no \"{name}\"; remove it from the formula"))?;
    }
    let power_fits = formula.power.is_none_or(|power| power > 1.0 && power <= MAX_POWER);
    require(power_fits, "\"power\" must be above 1 and at most 64")?;
    formula.maps.as_deref().map_or(Ok(()), maps)
}

fn maps(maps: &[WeightedMap]) -> Result<(), Error> {
    require((1..=MAX_MAPS).contains(&maps.len()), "\"maps\" must hold from 1 to 64 maps")?;
    for (map, number) in maps.iter().zip(1..) {
        let shrinks = Affine::of(map).stretch() < 1.0;
        require(shrinks, format!("map {number} does not shrink the plane; make a, b, c and d smaller"))?;
        require(map[4].abs().max(map[5].abs()) <= MAX_MAGNITUDE, format!("map {number} must move points by at most 1e100"))?;
        require(map[6] >= 0.0, format!("the weight of map {number} must not be negative"))?;
    }
    let total: f64 = maps.iter().map(|map| map[6]).sum();
    require((total - 1.0).abs() <= 0.02, format!("the maps' weights add up to {total}; make them add up to 1"))
}

fn view(view: &View) -> Result<(), Error> {
    require(view.radius.is_positive(), "the view's \"radius\" must be above 0")?;
    let near = view.center.iter().chain([&view.radius]).all(|value| value.to_f64().abs() <= MAX_MAGNITUDE);
    require(near, "the view's centre and radius must be within ±1e100")
}

fn tone(tone: Tone) -> Result<(), Error> {
    require(tone.low < tone.high, "the tone's \"low\" must be below its \"high\"")?;
    require(tone.gamma > 0.0, "the tone's \"gamma\" must be above 0")
}

fn palette(palette: &Palette) -> Result<(), Error> {
    let counts = (palette.anchors.len(), palette.colors.len());
    require(
        matches!(counts, (2..=256, 0) | (0, 256)),
        format!("the palette has {} anchors and {} colors; give it either 2 to 256 \"anchors\" or exactly 256 \"colors\"", counts.0, counts.1),
    )
}
