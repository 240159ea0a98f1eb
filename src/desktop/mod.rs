//! The user's desktop: its monitors, its wallpaper and its login.

mod displays;
mod helper;
pub mod schedule;
pub mod wallpaper;
