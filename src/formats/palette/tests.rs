use proptest::prelude::*;

use super::*;
use crate::engine::{Frame, Renderer, Scene, Size};
use crate::formats::date::TypedDate;
use crate::testing::seeded;

const MAP: &str = "0 0 0 the 2 ends\n\n256\t100\t50;too bright\n";
const GPL: &str = "GIMP Palette\nName: Dawn\nColumns: 3\n# 1 2 3\n  0 0 0\tBlack 9\n 30 60 90 Slate\n255 255 255\n0 0 255\n";
const GGR: &str = "GIMP Gradient\n1\n0 0.2 1 0 0 0 1 1 1 1 1 0 0\n";
const UGR: &str = "one {\ngradient:\n  title=\"First light\" smooth=no index=100 color=255 index=300\n  color=16711680\n\
    opacity:\n  smooth=no index=0 opacity=255\n}\n\ntwo {\ngradient:\n  smooth=yes index=-400 color=65280\n}\n";

fn table(text: &str, extension: &str) -> [Rgb; 256] {
    parse(text, extension).unwrap()[0].table()
}

#[test]
fn short_lists_are_spread_and_long_maps_cut() {
    assert_eq!(
        [0, 51, 255].map(|i| table(MAP, "map")[i]),
        [[0, 0, 0], [51, 20, 10], [255, 100, 50]]
    );
    assert_eq!(
        [0, 85, 170, 255].map(|i| table(GPL, "gpl")[i]),
        [[0, 0, 0], [30, 60, 90], [255; 3], [0, 0, 255]]
    );
    assert_eq!(parse(GPL, "txt").unwrap()[0].name, "Dawn");
    let long: String = (0..300).map(|row| format!("{} 7 7\n", row * 37 % 256)).collect();
    assert!(
        table(&(long + "rubbish"), "map")
            .iter()
            .zip(0..)
            .all(|(color, row)| *color == [(row * 37 % 256) as u8, 7, 7])
    );
}

#[test]
fn gimps_blends_pass_through_their_known_points() {
    // At the midpoint, entry 51, and halfway from there to the end, entry 153.
    for (blend, expected) in [
        (0, [128, 191]),
        (1, [128, 205]),
        (2, [128, 218]),
        (3, [221, 247]),
        (4, [34, 86]),
        (5, [255, 255]),
    ] {
        let table = table(&GGR.replace("1 0 0\n", &format!("1 {blend} 0\n")), "ggr");
        assert!(
            [51, 153].iter().zip(expected).all(|(&i, value)| table[i][0].abs_diff(value) <= 1),
            "{blend}: {:?}",
            [table[51], table[153]]
        );
    }
    let red_to_red = |turn| {
        table(
            &format!("GIMP Gradient\nName: Wheel\n1\n0 0.5 1 1 0 0 1 1 0 0 1 0 {turn} 0 0\n"),
            "ggr",
        )[85]
    };
    assert_eq!([1, 2].map(red_to_red), [[0, 255, 0], [0, 0, 255]]);
}

#[test]
fn ultra_fractals_gradients_wrap_around_with_red_in_the_low_byte() {
    let palettes = parse(UGR, "ugr").unwrap();
    assert_eq!((palettes[0].name.as_str(), palettes[1].name.as_str()), ("First light", "two"));
    assert_eq!(
        [0, 64, 192].map(|i| palettes[0].table()[i]),
        [[128, 0, 128], [255, 0, 0], [0, 0, 255]]
    );
    assert_eq!(palettes[1].table(), [[0, 255, 0]; 256]);
}

#[test]
fn a_bad_file_gets_its_line_and_the_cause() {
    let cases = [
        (MAP.replace("100", "lots"), "map", "line 3: a row must begin with three"),
        (GPL.replace("GIMP ", ""), "gpl", "line 1: a .gpl file begins"),
        (GGR.replace("\n1\n", "\n2\n"), "ggr", "line 2: 2 segments are announced"),
        (GGR.replace("0.2", "nan"), "ggr", "line 3: a segment must be 13 or 15"),
        (UGR.replace("16711680", "blue"), "ugr", "line 4: index= and color="),
        (UGR.replace("65280\n}", "65280"), "ugr", "line 9: this gradient has no closing"),
        ("\n".into(), "map", "empty"),
    ];
    for (text, extension, cause) in cases {
        let error = parse(&text, extension).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

const SCENES: [&str; 3] = [
    include_str!("../../../examples/scenes/gasket-triangle.json"),
    include_str!("../../../examples/scenes/julia-spectral.json"),
    r#"{"formula": {"type": "dragon_curve", "maps": [[0.5, -0.5, 0.5, 0.5, 0, 0, 0.5], [-0.5, -0.5, 0.5, -0.5, 1, 0, 0.5]]}, "palette": {"anchors": [[0,0,0], [9,9,9]]}}"#,
];
const SPLINTERS: [&str; 16] = [
    "",
    "0",
    "-",
    "9",
    "1e308",
    "1e-308",
    "99999999999999999999",
    "\n",
    " ",
    "{",
    "}",
    "\"",
    "=",
    "é",
    "nan",
    ".",
];

fn mutated(text: &str, edits: &[(prop::sample::Index, usize, usize)]) -> Vec<u8> {
    let mut bytes = text.as_bytes().to_vec();
    for &(at, cut, splinter) in edits {
        let at = at.index(bytes.len() + 1);
        bytes.splice(at..(at + cut).min(bytes.len()), SPLINTERS[splinter].bytes());
    }
    bytes
}

proptest! {
    #![proptest_config(seeded(1500))]

    /// Whatever a reader accepts must then be usable.
    #[test]
    fn no_mutation_makes_a_reader_panic_or_hang(edits in prop::collection::vec((any::<prop::sample::Index>(), 0..4usize, 0..SPLINTERS.len()), 1..4)) {
        let damaged = |text| text::decode(&mutated(text, &edits));
        for (text, extension) in [(MAP, "map"), (GPL, "gpl"), (GGR, "ggr"), (UGR, "ugr")] {
            match parse(&damaged(text), extension) {
                Ok(palettes) => prop_assert!(!palettes.is_empty() && palettes.iter().all(|palette| palette.colors.len() == 256)),
                Err(error) => prop_assert_eq!(error.to_string().lines().count(), 1),
            }
        }
        for scene in SCENES.iter().filter_map(|text| Scene::from_json(&damaged(text)).ok()) {
            let scene = Scene { iterations: scene.iterations.min(300), ..scene };
            if let Ok(renderer) = Renderer::new(&scene, Frame::anti_aliased(Size::clamped(12, 9))) {
                prop_assert_eq!(renderer.picture(&Default::default()).unwrap().len(), 12 * 9);
            }
        }
        if let Ok(TypedDate::On(date)) = damaged("Mar 5, 2026").parse() {
            prop_assert_eq!(date.to_string().len(), 10);
        }
    }
}
