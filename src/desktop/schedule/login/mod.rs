//! Having the system start a command at login.

#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;

#[cfg(unix)]
pub use self::unix::{add, is_added, remove};
#[cfg(windows)]
pub use self::windows::{add, is_added, remove};
