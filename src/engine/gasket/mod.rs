//! Apollonian gaskets: circles that fill every gap between circles.

mod gap;
mod paint;
mod start;

use serde::{Deserialize, Serialize};

pub use self::paint::Gasket;
pub use self::start::{Border, PRESETS, Start};

/// What decides a circle's level.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum ColorBy {
    #[default]
    Size,
    Generation,
}
