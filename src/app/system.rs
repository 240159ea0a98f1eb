//! What the app needs of the world outside, gathered so that tests can stand in for it.

use std::path::Path;
use std::sync::Arc;

use anyhow::Result;

use super::clock::Clock;
use crate::store::Folders;

pub struct System {
    pub folders: Folders,
    pub clock: Clock,
    /// Shows a file in the file manager.
    pub reveal: Arc<dyn Fn(&Path) -> Result<()> + Send + Sync>,
}

impl System {
    pub fn real(folders: Folders) -> Self {
        Self { folders, clock: Clock::system(), reveal: Arc::new(|path| Ok(opener::reveal(path)?)) }
    }
}
