//! Date → scene → levels → colours. Pure: no file, clock, environment or window.

mod antialias;
mod catalog;
mod chaos;
mod color;
mod daily;
mod decimal;
mod deep;
mod draws;
mod fit;
mod formula;
mod frame;
pub mod gasket;
mod grid;
mod kernel;
mod navigate;
mod progress;
mod relatives;
mod render;
mod sampler;
mod scene;
mod seed;
#[cfg(test)]
mod tests;
mod validate;
mod view;
mod zoom;

pub use self::color::{DAILY_PALETTES, Palette, Rgb, Tone};
pub use self::daily::Daily;
pub use self::decimal::Decimal;
pub use self::deep::ReferenceCache;
pub use self::formula::{DAILY_TYPES, ESCAPE_RADII, Formula, FractalType, Method, TYPES};
pub use self::frame::{Frame, Size};
pub use self::kernel::SimdLevel;
pub use self::progress::Progress;
pub use self::render::Renderer;
pub use self::scene::{Coloring, Scene, SceneFile};
pub use self::seed::Seed;
pub use self::validate::{MAX_ITERATIONS, iterations as checked_iterations};
pub use self::view::View;
pub use self::zoom::Zoom;
#[cfg(feature = "internals")]
pub use self::{
    catalog::Place, color::Colorizer, deep::truth::level as level_by_big_numbers, draws::Draws,
};

/// Why a scene could not be read or drawn.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A scene or size that is malformed or past a limit. The text names the cause and the fix.
    #[error("{0}")]
    Invalid(String),
    /// [`Progress::cancel`] was called.
    #[error("cancelled")]
    Cancelled,
}
