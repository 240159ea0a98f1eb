//! Deep zoom against direct iteration in big numbers, and moving about down there.

use rayon::prelude::*;

use super::*;
use crate::engine::deep::truth;
use crate::engine::{Coloring, Decimal, Error, ReferenceCache, SimdLevel, View, Zoom};
use crate::formats::location;

/// A small copy of the set from `tests/deep`.
fn place(name: &str) -> Scene {
    let path = format!("{}/tests/deep/{name}.kfr", env!("CARGO_MANIFEST_DIR"));
    let scene = location::parse(&std::fs::read_to_string(path).unwrap()).unwrap();
    Scene { coloring: Coloring::Banded, ..scene }
}

fn at(formula: Value, [x, y, radius]: [&str; 3], iterations: u32) -> Scene {
    let mut scene = Scene { iterations, ..scene(formula, [0.0, 0.0, 1.0]) };
    scene.set_place([x, y, radius]).unwrap();
    scene
}

fn assert_exact(scene: &Scene, found: &[f64], [width, height]: [u32; 2]) {
    let size = Size::new(width, height).unwrap();
    let expected: Vec<f64> = (0..width * height)
        .into_par_iter()
        .map(|pixel| truth::level(scene, size, [pixel % width, pixel / width]))
        .collect();
    let wrong = found.iter().zip(&expected).filter(|(found, expected)| found != expected).count();
    assert!(wrong * 100 <= expected.len(), "{wrong} wrong at depth {}", scene.depth());
    assert!(expected.iter().any(|&level| level != expected[0]), "the view is flat");
}

#[test]
fn levels_are_those_of_big_numbers() {
    for name in [
        "mandelbrot-1e-19",
        "mandelbrot-1e-49",
        "mandelbrot-1e-120",
        "mandelbrot-1e-400",
        "cubic-1e-49",
        "cubic-1e-397",
        "tricorn-1e-49",
        "tricorn-1e-399",
        "ship-1e-51",
        "ship-needle-1e-400",
    ] {
        let mut scene = place(name);
        scene.iterations /= 4;
        // Off centre, so that the reference is no special point.
        scene.pan([0.37, 0.21]);
        assert_exact(&scene, &levels(&scene, 13, 8), [13, 8]);
    }
}

#[test]
fn tips_and_spirals_are_exact_too() {
    for scene in [
        at(json!({"type": "mandelbrot"}), ["-2", "0", "1e-40"], 300),
        at(json!({"type": "mandelbrot"}), ["0", "1", "1e-1000"], 3000),
        at(json!({"type": "burning_ship"}), ["-2", "0", "1e-330"], 700),
        at(
            json!({"type": "tricorn"}),
            ["1", "1.7320508075688772935274463415058723669428", "1e-30"],
            300,
        ),
        // The tip of z⁴ + c is −∛2.
        at(
            json!({"type": "multibrot", "power": 4}),
            ["-1.25992104989487316476721060727822835057", "0", "1e-35"],
            300,
        ),
    ] {
        assert_exact(&scene, &levels(&scene, 10, 8), [10, 8]);
    }
}

#[test]
fn each_law_is_its_formulas_rule() {
    for name in ["mandelbrot-1e-49", "cubic-1e-49", "tricorn-1e-49", "ship-1e-51"] {
        let whole =
            Scene { view: Some(View::new(-0.21, 0.13, 1.7)), iterations: 20, ..place(name) };
        assert_exact(&whole, &levels(&whole, 30, 30), [30, 30]);
    }
}

#[test]
fn the_change_over_from_f64_does_not_show() {
    // The ship's dust is finer than a pixel, so there f64 itself misses a fifth of the exact levels.
    for (name, percent) in
        [("mandelbrot-1e-49", 4), ("cubic-1e-49", 4), ("tricorn-1e-49", 4), ("ship-1e-51", 30)]
    {
        for coloring in [Coloring::Banded, Coloring::Smooth] {
            let (scene, size) = (Scene { coloring, ..place(name) }, Size::new(64, 64).unwrap());
            let center = scene.viewpoint().center;
            let radius = 32.0 * 256.0 * f64::EPSILON * center.im.abs().max(1.0);
            let [plain, deep] =
                [1.0 + 1e-9, 1.0 - 1e-9].map(|by| scene.with_radius((radius * by).into()));
            assert!(!plain.is_deep(size) && deep.is_deep(size));
            let pairs = levels(&plain, 64, 64).into_iter().zip(levels(&deep, 64, 64));
            let unlike = pairs.filter(|(plain, deep)| (plain - deep).abs() > 0.25).count();
            assert!(unlike * 100 < 64 * 64 * percent, "{name}: {unlike}");
        }
    }
}

#[test]
fn every_vector_level_and_every_band_gives_the_same_bits() {
    for name in ["mandelbrot-1e-400", "cubic-1e-49", "tricorn-1e-49", "ship-needle-1e-400"] {
        let scene = Scene { coloring: Coloring::Smooth, ..place(name) };
        let whole = picture(&renderer(&scene, 41, 12, 2));
        for simd in SimdLevel::available() {
            let renderer = renderer(&scene, 41, 12, 2).with_simd(simd);
            let bands =
                [0..5, 5..12].map(|rows| renderer.colors(rows, &Progress::default()).unwrap());
            assert!(bands.concat() == whole, "{name} on {simd}");
        }
    }
}

#[test]
fn the_reference_serves_a_pan_and_a_zoom_but_not_a_leap() {
    let (mut scene, references) = (place("mandelbrot-1e-49"), ReferenceCache::default());
    let mut draw_after = |change: fn(&mut Scene)| {
        change(&mut scene);
        let renderer = renderer(&scene, 12, 10, 1).reusing(&references);
        assert_exact(&scene, &renderer.levels(0..10, &Progress::default()).unwrap(), [12, 10]);
        references.identity()
    };
    let first = draw_after(|_| {});
    assert_eq!(draw_after(|scene| scene.pan([1.5, -0.5])), first);
    assert_eq!(draw_after(|scene| assert!(scene.zoom([-0.9, 0.4], 2.0))), first);
    assert_ne!(draw_after(|scene| *scene = place("mandelbrot-1e-19")), first);
}

#[test]
fn a_long_reference_shows_its_progress_and_can_be_cancelled() {
    let inside = at(json!({"type": "mandelbrot"}), ["-0.1", "0.1", "1e-3000"], 9_000_000);
    let progress = Progress::default();
    std::thread::scope(|scope| {
        let drawing = scope.spawn(|| renderer(&inside, 8, 8, 1).picture(&progress));
        while progress.reference_steps().is_none() {
            assert!(!drawing.is_finished());
            std::thread::yield_now();
        }
        progress.cancel();
        assert_eq!(drawing.join().unwrap(), Err(Error::Cancelled));
    });
}

#[test]
fn the_inside_of_a_small_copy_ends_long_before_its_iterations() {
    let nucleus = at(json!({"type": "mandelbrot"}), ["-1", "0", "1e-500"], 100_000_000);
    assert_eq!(levels(&nucleus, 40, 40), [99_999_999.0; 1600]);
}

#[test]
fn a_view_keeps_every_digit_through_pan_zoom_and_its_file() {
    let start = place("mandelbrot-1e-400");
    let mut scene = start.clone();
    scene.pan([0.25, -0.125]);
    assert!(scene.zoom([0.5, 0.5], 1e10));
    let ([right, down], _) = start.shown_view().locate(&scene.shown_view());
    assert!((right - 0.75).abs() < 1e-9 && (down - 0.375).abs() < 1e-9);
    assert!((scene.depth() - start.depth() - 10.0).abs() < 1e-9);

    while scene.zoom([0.3, -0.7], 1e300) {}
    assert_eq!(scene.shown_view().radius.to_string(), "1e-9980");
    scene.pan([0.123456789012345, 0.0]);
    assert_eq!(Scene::from_json(&scene.to_json()).unwrap(), scene);
}

#[test]
fn other_formulas_and_julia_twins_keep_their_stop() {
    for formula in [
        json!({"type": "celtic"}),
        json!({"type": "mandelbrot", "c": [0, 1]}),
        json!({"type": "multibrot", "power": 2.5}),
    ] {
        let refusal = Renderer::new(&at(formula, ["0", "1", "1e-30"], 9), Frame::DAILY).err();
        assert!(refusal.unwrap().to_string().contains("too deep"));
    }
}

#[test]
fn iterations_rise_until_a_deep_view_shows_and_fall_on_the_way_out() {
    let (references, progress) = Default::default();
    let fitted = |mut scene: Scene| {
        let levels = scene.fit_iterations(|trial| trial.glance(&references, &progress)).unwrap();
        assert_eq!(levels, scene.glance(&references, &progress).unwrap());
        let inside = levels.iter().filter(|&&level| level + 1.0 == f64::from(scene.iterations));
        (scene.iterations, inside.count() * 100 / levels.len())
    };
    let (iterations, inside_percent) =
        fitted(Scene { iterations: 256, ..place("mandelbrot-1e-49") });
    assert!(
        iterations > 4000 && (1..10).contains(&inside_percent),
        "{iterations} {inside_percent}"
    );
    let wide = Scene {
        iterations: 50_000,
        view: Some(View::new(0.0, 0.0, 3.0)),
        ..place("mandelbrot-1e-49")
    };
    assert!(fitted(wide).0 < 5000);
}

#[test]
fn a_film_out_of_a_deep_view_follows_its_levels_from_the_first_frames() {
    let (mut first, size) = (place("mandelbrot-1e-49"), Size::new(48, 27).unwrap());
    first.fit(&Default::default(), &Progress::default()).unwrap();
    let mut zoom = Zoom::new(&first, 0.8, 12);
    zoom.prepare(size, &Progress::default()).unwrap();
    for scene in (1..12).map(|number| zoom.scene(number)) {
        let clipped = levels(&scene, 48, 27).into_iter().filter(|&level| level < scene.tone.low);
        assert!(clipped.count() < 48 * 27 / 10);
    }
}

#[test]
fn a_deep_film_has_structure_in_every_frame_from_one_reference() {
    let first =
        Scene { iterations: 256, ..place("mandelbrot-1e-120").with_radius(Decimal::from(2.0)) };
    let (mut zoom, size) = (Zoom::new(&first, 1e10, 13), Size::new(32, 24).unwrap());
    zoom.prepare(size, &Progress::default()).unwrap();
    assert_eq!(zoom.scene(0), first);
    for number in 1..13 {
        let renderer = zoom.renderer(&zoom.scene(number), Frame::new(size, 1).unwrap()).unwrap();
        let colors: std::collections::HashSet<_> = picture(&renderer).into_iter().collect();
        assert!(colors.len() > 10, "frame {number}");
    }
}
