//! The scene, and its JSON form.

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::color::{Colorizer, Palette, Rgb, Tone};
use super::formula::{Formula, Method};
use super::{Error, View, chaos, validate};

const VERSION: u64 = 1;
/// serde's names for what it expected, and ours.
const PLAIN_WORDS: [(&str, &str); 4] = [
    ("expected u8", "expected a colour's channel, a whole number from 0 to 255,"),
    ("expected u32", "expected a whole number from 0 to 4294967295"),
    ("expected f64", "expected a number without quotes"),
    ("an array of length 7", "a map as [a, b, c, d, e, f, weight]"),
];
pub const DAILY_ITERATIONS: u32 = 256;

/// Everything that decides a picture but its size and sampling.
#[derive(Clone, Debug, PartialEq)]
pub struct Scene {
    pub(crate) formula: Formula,
    /// A chaos game or a gasket may go without, and then shows its whole figure.
    pub(crate) view: Option<View>,
    pub(crate) iterations: u32,
    pub(crate) tone: Tone,
    pub(crate) palette: Palette,
    pub(crate) coloring: Coloring,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Coloring {
    #[default]
    Banded,
    Smooth,
}

/// A scene as it is written, before the defaults and the checks.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a scene with \"formula\", \"view\" and \"palette\"")]
pub struct SceneFile {
    version: Option<u64>,
    formula: Formula,
    #[serde(skip_serializing_if = "Option::is_none")]
    view: Option<View>,
    /// A chaos game's view. It has another name because a chaos game ignores `view`.
    #[serde(skip_serializing_if = "Option::is_none")]
    crop: Option<View>,
    iterations: Option<serde_json::Number>,
    tone: Option<Tone>,
    palette: Palette,
    coloring: Option<Coloring>,
}

impl Scene {
    /// Reads a scene file's text. The error names the first thing that is wrong with it.
    pub fn from_json(json: &str) -> Result<Self, Error> {
        #[derive(Deserialize)]
        struct Versioned {
            version: u64,
        }
        // First, since a later format may differ in any other way.
        if let Ok(Versioned { version }) = serde_json::from_str(json)
            && version > VERSION
        {
            return Err(Error::Invalid(format!(
                "this is a version {version} scene and this program reads version {VERSION}; update Daily Fractal"
            )));
        }
        let file: SceneFile = serde_json::from_str(json).map_err(|error| {
            let fix = if error.is_data() { "" } else { "; a scene must be valid JSON" };
            let in_plain_words =
                |text: String, (rust, words): &(&str, &str)| text.replace(rust, words);
            Error::Invalid(PLAIN_WORDS.iter().fold(format!("{error}{fix}"), in_plain_words))
        })?;
        if file.version == Some(0) {
            return Err(Error::Invalid("there is no version 0; write \"version\": 1".into()));
        }
        if file.crop.is_some() && !matches!(file.formula.kind.method, Method::ChaosGame) {
            return Err(Error::Invalid("only a chaos game takes a \"crop\"; use \"view\"".into()));
        }
        let iterations = match file.iterations {
            Some(number) => validate::iterations(number.as_f64().unwrap_or(f64::MAX))?,
            None => DAILY_ITERATIONS,
        };
        let mut scene = Self {
            view: if matches!(file.formula.kind.method, Method::ChaosGame) {
                file.crop
            } else {
                file.view
            },
            formula: file.formula,
            iterations,
            tone: Tone::plain(iterations),
            palette: file.palette,
            coloring: file.coloring.unwrap_or_default(),
        };
        scene.tone = file.tone.unwrap_or(Tone::plain(scene.level_count()));
        validate::scene(&scene)?;
        Ok(scene)
    }

    /// The text of a scene file, which reads back as the same scene.
    pub fn to_json(&self) -> String {
        serde_json::to_string(&self.to_file()).expect("a scene has only strings for keys")
    }

    pub(crate) fn to_file(&self) -> SceneFile {
        let is_chaos_game = matches!(self.formula.kind.method, Method::ChaosGame);
        SceneFile {
            version: Some(VERSION),
            formula: self.formula.clone(),
            view: self.view.clone().filter(|_| !is_chaos_game),
            crop: self.view.clone().filter(|_| is_chaos_game),
            iterations: Some(self.iterations.into()),
            tone: Some(self.tone),
            palette: self.palette.clone(),
            coloring: Some(self.coloring),
        }
    }

    /// Levels run from 0 to one less than this.
    pub(crate) fn level_count(&self) -> u32 {
        match self.formula.kind.method {
            Method::Orbits { .. } => self.iterations,
            Method::ChaosGame | Method::Gasket => chaos::LEVELS,
        }
    }

    /// Whether the two differ in tone and palette at most.
    pub(crate) fn has_the_levels_of(&self, other: &Self) -> bool {
        (&self.formula, &self.view, self.iterations, self.coloring)
            == (&other.formula, &other.view, other.iterations, other.coloring)
    }

    pub(crate) fn colorizer(&self) -> Colorizer {
        Colorizer::new(self.tone, &self.palette, self.level_count())
    }

    /// Colours levels that a renderer gave for this scene, or for one with the same levels.
    pub(crate) fn color_levels(&self, levels: &[f64]) -> Vec<Rgb> {
        let colorizer = self.colorizer();
        let color_of = |&level: &f64| {
            if self.coloring == Coloring::Smooth {
                colorizer.blended(level)
            } else {
                colorizer.banded(level)
            }
        };
        levels.par_iter().with_min_len(1 << 14).map(color_of).collect()
    }
}
