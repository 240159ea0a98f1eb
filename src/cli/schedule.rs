//! `schedule`: change the wallpaper every day.

use anyhow::Result;

use super::context::Context;
use super::{console, wallpaper};
use crate::desktop::schedule::{Schedule, Watch};

#[derive(clap::Subcommand)]
pub enum Command {
    /// Change the wallpaper now, and at 00:05 every day
    Install(wallpaper::Options),
    /// Stop changing it
    Remove,
    /// Tell whether it is on, when it last ran and how that went
    Status,
    /// Wait for each new day. This is what the login session starts
    Run(wallpaper::Options),
}

pub fn run(context: &Context, command: &Command) -> Result<()> {
    let schedule = Schedule {
        folders: context.folders()?,
        program: std::env::current_exe()?,
        warn: context.warn.clone(),
    };
    let words = |options: &wallpaper::Options| {
        let zone = context.options.timezone.map(|zone| format!("--timezone={zone}"));
        let threads = context.options.threads.map(|threads| format!("--threads={threads}"));
        options.words().into_iter().chain(zone).chain(threads).collect::<Vec<_>>()
    };
    match command {
        Command::Install(options) => {
            let advice = schedule.install(&words(options))?;
            console::print(format_args!(
                "The wallpaper changes now, and every day at 00:05 ({} time).",
                context.zone()
            ))?;
            advice.map_or(Ok(()), console::print)
        }
        Command::Remove => {
            schedule.remove()?;
            console::print("The wallpaper no longer changes by itself.")
        }
        Command::Status => {
            let (status, yes_or_no) = (schedule.status(), |yes| if yes { "yes" } else { "no" });
            let last_run =
                status.last_run.map_or("never".into(), |run| run.describe(context.zone()));
            console::print(format_args!(
                "Starts at login: {}\nRunning: {}\nLast run: {last_run}",
                yes_or_no(status.installed),
                yes_or_no(status.running)
            ))
        }
        Command::Run(options) => {
            schedule.watch(&Watch {
                zone: context.options.timezone,
                command: options.command.clone(),
                options: words(options),
            })?;
            console::tell("The daily change is already running.");
            Ok(())
        }
    }
}
