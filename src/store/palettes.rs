//! The palettes that the user has saved or imported.

use serde::{Deserialize, Serialize};

use super::document::Content;
use crate::engine::Palette;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Palettes {
    palettes: Vec<Palette>,
}

impl Palettes {
    /// The built-in ones, then the user's.
    pub fn all(&self) -> impl Iterator<Item = &Palette> {
        Palette::built_in().iter().chain(&self.palettes)
    }

    pub fn named(&self, name: &str) -> Option<&Palette> {
        self.all().find(|palette| palette.is_named(name))
    }

    /// Adds a palette and loses none: where its name is another's, it gets a number.
    /// Returns it under the name that it now has.
    pub fn add(&mut self, mut palette: Palette) -> Palette {
        let name = std::mem::take(&mut palette.name);
        for number in 1.. {
            palette.name =
                if number == 1 { name.trim().into() } else { format!("{} {number}", name.trim()) };
            match self.named(&palette.name) {
                Some(same) if *same == palette => return palette,
                Some(_) => {}
                None => break,
            }
        }
        self.palettes.push(palette.clone());
        palette
    }

    /// As [`Palettes::add`], but replaces the user's own palette of that name.
    pub fn save(&mut self, palette: Palette) -> Palette {
        self.palettes.retain(|other| !other.is_named(&palette.name));
        self.add(palette)
    }
}

impl Content for Palettes {
    const FILE_NAME: &str = "palettes.json";

    fn fault(&self) -> Option<String> {
        self.palettes
            .iter()
            .find_map(|palette| palette.check().err())
            .map(|error| error.to_string())
    }
}
