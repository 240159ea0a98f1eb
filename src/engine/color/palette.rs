//! Palettes, and the built-in ones.

use std::sync::LazyLock;

use serde::{Deserialize, Serialize};

/// Red, green and blue in sRGB.
pub type Rgb = [u8; 3];

/// A date's seed picks among this many built-in palettes, so those never move or change.
pub const DAILY_PALETTES: usize = 20;

/// A named run of colours: a few `anchors` to blend, or all 256 `colors`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a palette with \"anchors\" or \"colors\"")]
pub struct Palette {
    #[serde(default)]
    pub name: String,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub anchors: Vec<Rgb>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub colors: Vec<Rgb>,
}

static BUILT_IN: LazyLock<Vec<Palette>> = LazyLock::new(|| {
    serde_json::from_str(include_str!("../../../assets/palettes.json")).expect("tests read this asset")
});

impl Palette {
    pub fn built_in() -> &'static [Self] {
        &BUILT_IN
    }

    /// The built-in palette of this name, in any letter case.
    pub fn named(name: &str) -> Option<&'static Self> {
        BUILT_IN.iter().find(|palette| palette.name.eq_ignore_ascii_case(name.trim()))
    }

    /// All 256 entries. Anchors blend as the web service blends them: in sRGB, truncating, and
    /// stopping one entry short of the last.
    pub fn table(&self) -> [Rgb; 256] {
        if let Ok(colors) = self.colors.as_slice().try_into() {
            return colors;
        }
        std::array::from_fn(|i| {
            let position = i as f64 / 256.0 * (self.anchors.len() - 1) as f64;
            let (below, share) = (position as usize, position.fract());
            let (low, high) = (self.anchors[below], self.anchors[below + 1]);
            [0, 1, 2].map(|k| (f64::from(low[k]) * (1.0 - share) + f64::from(high[k]) * share) as u8)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fire_blends_by_truncating() {
        let table = Palette::named("fire").unwrap().table();
        assert_eq!([0, 1, 64, 96, 255].map(|i| table[i]), [[0, 0, 0], [2, 0, 2], [128, 0, 128], [191, 0, 64], [255, 253, 0]]);
    }

    #[test]
    fn the_daily_palettes_have_their_own_names_and_five_or_six_anchors() {
        for palette in &Palette::built_in()[..DAILY_PALETTES] {
            assert!((5..=6).contains(&palette.anchors.len()), "{}", palette.name);
            assert_eq!(Palette::named(&palette.name), Some(palette));
        }
    }
}
