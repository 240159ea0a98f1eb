//! How each desktop is told, a file a desktop.

mod command;
#[cfg(all(unix, not(target_os = "macos")))]
mod linux;
#[cfg(target_os = "macos")]
mod macos;
#[cfg(windows)]
mod windows;

use std::collections::BTreeMap;
use std::path::PathBuf;

use anyhow::{Result, bail};

#[cfg(all(unix, not(target_os = "macos")))]
use self::linux as system;
#[cfg(target_os = "macos")]
use self::macos as system;
#[cfg(windows)]
use self::windows as system;
use crate::desktop::displays::{self, Monitor};

/// A desktop's wallpaper settings in its own terms, fit to be given back to it.
pub type Snapshot = BTreeMap<String, String>;

/// A picture for a monitor. A monitor without a name stands for all of them.
pub struct Placement {
    pub monitor: String,
    pub file: PathBuf,
}

pub trait Desktop: Send {
    /// Also its key in `wallpaper.json`, so it may never change.
    fn name(&self) -> &'static str;

    /// Returns only once the desktop has confirmed. There is at least one placement.
    fn set(&self, placements: &[Placement]) -> Result<()>;

    /// `None` where there is no way to tell.
    fn read(&self) -> Result<Option<Snapshot>> {
        Ok(None)
    }

    fn restore(&self, _snapshot: &Snapshot) -> Result<()> {
        bail!("it does not tell what it shows")
    }

    /// False where [`Desktop::read`] gives a way back, but not what is on the screen.
    fn tells_what_it_shows(&self) -> bool {
        true
    }

    fn monitors(&self) -> Result<Vec<Monitor>> {
        displays::monitors()
    }

    fn takes_a_picture_per_monitor(&self) -> bool {
        false
    }

    fn forgets_at_logout(&self) -> bool {
        false
    }

    /// Whether places that we can neither set nor read may still point at an older picture.
    fn may_still_use_old_names(&self) -> bool {
        false
    }

    /// What to do after a failure.
    fn advice(&self) -> &'static str {
        "run this inside the desktop's own session, or name another program with --command"
    }

    fn how_to_restore_by_hand(&self) -> &'static str {
        "choose one in the desktop's own settings"
    }
}

pub fn detect(command: &str) -> Result<Box<dyn Desktop>> {
    if command.trim().is_empty() {
        system::detect()
    } else {
        Ok(Box::new(command::OwnCommand::parse(command)?))
    }
}

/// A snapshot of monitors and paths, as placements.
#[cfg(unix)]
fn placements_of(snapshot: &Snapshot) -> Vec<Placement> {
    snapshot
        .iter()
        .map(|(monitor, path)| Placement { monitor: monitor.clone(), file: path.into() })
        .collect()
}
