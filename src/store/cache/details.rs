//! What can be told of a day beyond its entry.

use serde::Serialize;

use super::Origin;
use crate::engine::{Daily, SceneFile};

#[derive(Serialize)]
pub struct Details {
    place: Option<String>,
    place_name: Option<String>,
    formula_text: &'static str,
    about: &'static str,
    scene: Option<SceneFile>,
}

impl Details {
    /// The place and the scene are unknown where the web service has drawn its own.
    pub fn of(daily: Daily, origin: Origin) -> Self {
        let (kind, is_known) = (daily.seed.kind(), origin == Origin::Ours || daily.matches_service);
        Self {
            place: is_known.then_some(daily.place),
            place_name: daily.place_name.filter(|_| is_known),
            formula_text: kind.formula_text,
            about: kind.about,
            scene: is_known.then(|| daily.scene.to_file()),
        }
    }
}
