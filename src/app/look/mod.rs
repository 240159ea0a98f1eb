//! How the app looks: its colours, type, icons and controls.

pub mod button;
pub mod icon;
pub mod slider;
pub mod theme;
pub mod widgets;
