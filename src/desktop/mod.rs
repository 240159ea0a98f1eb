//! The user's desktop: its monitors, its wallpaper and its login.

#[cfg(all(unix, not(target_os = "macos")))]
pub mod appearance;
mod displays;
mod helper;
pub mod schedule;
pub mod wallpaper;
