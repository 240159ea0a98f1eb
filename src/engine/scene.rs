//! The scene, and its JSON form.

use serde::{Deserialize, Serialize};

use super::color::{Palette, Tone};
use super::decimal::Decimal;
use super::formula::{Formula, Method};
use super::{Error, chaos, validate};

const VERSION: u64 = 1;
pub const DAILY_ITERATIONS: u32 = 256;

/// Everything that decides a picture but its size and sampling.
#[derive(Clone, Debug, PartialEq)]
pub struct Scene {
    pub(crate) formula: Formula,
    /// Absent for a chaos game, which always shows its whole figure.
    pub(crate) view: Option<View>,
    pub(crate) iterations: u32,
    pub(crate) tone: Tone,
    pub(crate) palette: Palette,
    pub(crate) coloring: Coloring,
}

/// The part of the plane that is shown. The radius is half of the picture's shorter side.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a view with \"center\" and \"radius\"")]
pub struct View {
    pub center: [Decimal; 2],
    pub radius: Decimal,
}

impl View {
    pub fn new(x: f64, y: f64, radius: f64) -> Self {
        Self { center: [x.into(), y.into()], radius: radius.into() }
    }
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
            Error::Invalid(format!("{error}{fix}"))
        })?;
        let iterations = match file.iterations {
            Some(number) => validate::iterations(number.as_f64().unwrap_or(f64::MAX))?,
            None => DAILY_ITERATIONS,
        };
        let mut scene = Self {
            formula: file.formula,
            view: file.view,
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
        SceneFile {
            version: Some(VERSION),
            formula: self.formula.clone(),
            view: self.view.clone(),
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
            Method::ChaosGame => chaos::LEVELS,
        }
    }
}
