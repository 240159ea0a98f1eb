//! Starts `daily-fractal` with no console window, for Windows' Start menu and login.
//!
//! A Windows program either always has a console or never has one, and the commands need theirs.

#![windows_subsystem = "windows"]

use std::env;
use std::process::Command;

fn main() -> std::io::Result<()> {
    let mut program = Command::new(
        env::current_exe()?.with_file_name(format!("daily-fractal{}", env::consts::EXE_SUFFIX)),
    );
    #[cfg(windows)]
    std::os::windows::process::CommandExt::creation_flags(
        &mut program,
        windows::Win32::System::Threading::CREATE_NO_WINDOW.0,
    );
    program.args(env::args_os().skip(1)).spawn().map(drop)
}
