//! The platform's folders for this program.

use std::path::PathBuf;

use anyhow::{Context, Result};
use directories::ProjectDirs;

#[derive(Clone, Debug)]
pub struct Folders {
    /// Pictures that can be drawn again.
    pub cache: PathBuf,
    /// Favourites and other things that the user has made.
    pub data: PathBuf,
    pub config: PathBuf,
}

impl Folders {
    pub fn of_user() -> Result<Self> {
        let dirs = ProjectDirs::from("", "", "daily-fractal").context("this user has no home folder; set HOME to one")?;
        Ok(Self { cache: dirs.cache_dir().into(), data: dirs.data_dir().into(), config: dirs.config_dir().into() })
    }

    #[cfg(test)]
    pub fn under(root: &std::path::Path) -> Self {
        Self { cache: root.join("cache"), data: root.join("data"), config: root.join("config") }
    }
}
