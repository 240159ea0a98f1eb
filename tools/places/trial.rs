//! Fitting a tone to a place, and trying the place as dates will show it.

use daily_fractal::internals::{FractalType, Place, Tone};

use crate::looks::Looks;
use crate::probe::{INSIDE, Probe, seeds_of};

/// Where in the palette to put the median level, in order of preference. A low one leaves a deep
/// ground for the subject to glow on.
const MEDIANS: [f64; 4] = [0.2, 0.26, 0.33, 0.4];

/// The nudges to x, y, radius and the constant's two parts that stray farthest.
const NUDGES: [[f64; 5]; 6] = [
    [-0.5, -0.5, -0.5, 0.5, 0.5],
    [0.5, 0.5, -0.5, -0.5, -0.5],
    [-0.5, 0.5, 0.5, 0.5, -0.5],
    [0.5, -0.5, 0.5, -0.5, 0.5],
    [0.5, 0.5, 0.5, 0.5, 0.5],
    [-0.5, -0.5, 0.5, -0.5, -0.5],
];

/// Why a picture is dull, if it is. `margin` tightens every limit.
fn fault(kind: &FractalType, looks: Looks, margin: f64) -> Option<String> {
    // A triangle is mostly holes, and Man o' War has only broad bands.
    let is_triangle = kind.id == "sierpinski";
    let least_detail = if kind.id == "manowar" { 0.12 } else { 0.22 };
    let checks = [
        ("contrast", looks.contrast, looks.contrast - if is_triangle { 0.4 } else { 0.45 }),
        ("plain", looks.plain, 0.6 - looks.plain),
        ("two-tone", looks.two_tone, 0.78 - looks.two_tone),
        ("detail", looks.detail, looks.detail - least_detail),
        ("speckle", looks.speckle, 0.2 - looks.speckle),
    ];
    let checks = if is_triangle { &checks[..1] } else { &checks[..] };
    checks
        .iter()
        .find(|check| check.2 < margin)
        .map(|(name, value, _)| format!("{name} {value:.2}"))
}

fn fault_in_any_palette(
    kind: &FractalType,
    probe: &Probe,
    tone: [f64; 3],
    margin: f64,
) -> Option<String> {
    seeds_of(kind).iter().find_map(|seed| {
        let cause = fault(kind, Looks::of(probe, tone, seed.palette()), margin)?;
        Some(format!("{cause} in {}", seed.palette().name))
    })
}

/// Gives a place the first tone that suits all its palettes, and returns its looks in the first.
/// If none does, it keeps the last one tried.
pub fn fit_tone(kind: &FractalType, place: &mut Place) -> Option<Looks> {
    let (square, wide) = (Probe::of(kind, place, 800, 800), Probe::of(kind, place, 168, 72));
    let escaped = |share| square.quantile(share, INSIDE - 1);
    // The gradient should run on into the sides of a wide screen.
    let low = escaped(0.005).min(wide.quantile(0.05, INSIDE - 1));
    for (top_share, median_at) in
        [0.995, 0.98, 0.9999].into_iter().flat_map(|top| MEDIANS.map(|median| (top, median)))
    {
        let high = escaped(top_share).max(low + 4.0);
        place.tone = [low, high, Tone::through(low, high, escaped(0.5), median_at).gamma];
        if fault_in_any_palette(kind, &square, place.tone, 0.045).is_none() {
            return Some(Looks::of(&square, place.tone, seeds_of(kind)[1].palette()));
        }
    }
    None
}

pub fn fault_when_nudged(kind: &FractalType, place: &Place) -> Option<String> {
    NUDGES.iter().find_map(|nudges| {
        let mut nudges = nudges.iter().cycle();
        let scene = place.scene(seeds_of(kind)[0], || nudges.next().copied().unwrap_or_default());
        fault_in_any_palette(kind, &Probe::of_scene(&scene, 800, 800), place.tone, 0.012)
    })
}

/// The quick tests that most views fail: too much inside, streaks, static or rounding noise.
pub fn is_promising(kind: &FractalType, place: &Place) -> bool {
    let probe = Probe::of(kind, place, 128, 128);
    // Fire, Ocean and Matrix paint the inside bright.
    let ends_bright = seeds_of(kind).iter().any(|seed| seed.has_service_palette());
    // The Magnet is a foam, half of whose bubbles are inside.
    let (most_inside, most_static) = match kind.id {
        "magnet1" => (0.5, 0.3),
        _ if ends_bright => (0.14, 0.2),
        _ => (0.26, 0.2),
    };
    // These cut flat lobes out of a view wherever an orbit touches the escape radius early.
    let has_lobes = matches!(kind.id, "cosine" | "exponential" | "hyperbolic_sine") && {
        let wide = Probe::of(kind, place, 112, 48);
        let [lowest, common, highest] =
            [0.03, 0.4, 0.98].map(|share| wide.quantile(share, INSIDE - 1));
        common - lowest > 0.2 * (highest - lowest) || wide.quantile(0.25, INSIDE) == lowest
    };
    let shifted = |by: f64| {
        let view = place.view.map(|[x, y, radius]| [x + by, y, radius]);
        let other = Probe::of(kind, &Place { view, ..place.clone() }, 128, 128);
        let changed = probe.levels.iter().zip(&other.levels).filter(|(a, b)| a.abs_diff(**b) > 6);
        changed.count() as f64 / probe.levels.len() as f64
    };
    let one_pixel = place.view.map_or(0.0, |view| view[2] / 400.0);
    !has_lobes
        && probe.inside_share() <= most_inside
        && probe.quantile(0.98, INSIDE) - probe.quantile(0.02, INSIDE) >= 7.0
        && probe.streakiness() < 0.4
        && shifted(one_pixel) < most_static
        && shifted(2e-14) < 0.03
        && Probe::of(kind, place, 112, 48).inside_share() <= most_inside + 0.08
}
