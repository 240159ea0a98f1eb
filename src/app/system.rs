//! What the app needs of the world outside, gathered so that tests can stand in for it.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::Result;

use super::clock::Clock;
use crate::store::Folders;

/// The desktop's own windows. Each call waits for the user, so none is for the window's thread.
pub trait Shell: Send + Sync {
    /// Shows a file in the file manager.
    fn reveal(&self, path: &Path) -> Result<()>;
    /// Asks where to save. It has asked about replacing, too.
    fn ask_where_to_save(&self, suggestion: &Path) -> Option<PathBuf>;
    fn ask_what_to_open(&self) -> Option<PathBuf>;
}

pub struct System {
    pub folders: Folders,
    /// This program.
    pub program: PathBuf,
    pub clock: Clock,
    pub shell: Arc<dyn Shell>,
}

impl System {
    pub fn real(folders: Folders) -> Result<Self> {
        Ok(Self {
            folders,
            program: std::env::current_exe()?,
            clock: Clock::system(),
            shell: Arc::new(NativeShell),
        })
    }
}

struct NativeShell;

impl Shell for NativeShell {
    fn reveal(&self, path: &Path) -> Result<()> {
        Ok(opener::reveal(path)?)
    }

    fn ask_where_to_save(&self, suggestion: &Path) -> Option<PathBuf> {
        let name = suggestion.file_name().unwrap_or_default().to_string_lossy();
        rfd::FileDialog::new()
            .set_directory(suggestion.parent().unwrap_or(suggestion))
            .set_file_name(name)
            .save_file()
    }

    fn ask_what_to_open(&self) -> Option<PathBuf> {
        rfd::FileDialog::new().pick_file()
    }
}
