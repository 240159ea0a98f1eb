//! The wallpaper and its schedule, from the window.

use super::App;
use super::command::Command;
use crate::desktop::schedule::Schedule;
use crate::desktop::wallpaper::Wallpaper;
use crate::engine::{Coloring, Scene};

const SETTING: &str = "Setting the wallpaper";

impl App {
    pub(super) fn is_setting_wallpaper(&self) -> bool {
        self.jobs.long.iter().any(|job| job.name == SETTING)
    }

    pub(super) fn set_wallpaper(&mut self, mut scene: Scene) {
        if self.settings.smooth_wallpaper {
            scene.coloring = Coloring::Smooth;
        }
        let (folders, command, warn) = (
            self.system.folders.clone(),
            self.settings.wallpaper_command.clone(),
            self.warn.clone(),
        );
        let differs = self.service_entry.is_some();
        let work = move |progress: &_| {
            let wallpaper = Wallpaper::detect(&folders, &command, warn)?;
            wallpaper.set(&scene, &wallpaper.plan(None)?, progress)?;
            Ok(wallpaper.can_restore())
        };
        self.jobs.long(SETTING.into(), 0, work, move |app, can_restore| {
            let text = if differs {
                "The wallpaper is set. It is our own scene for that day, so it looks different"
            } else {
                "The wallpaper is set"
            };
            if can_restore {
                app.notices.done_offering(text, Command::RestoreWallpaper)
            } else {
                app.notices.done(text)
            }
        });
    }

    pub(super) fn restore_wallpaper(&mut self) {
        let (folders, warn) = (self.system.folders.clone(), self.warn.clone());
        self.jobs.detached(
            move || Wallpaper::detect(&folders, "", warn)?.restore(),
            |app, ()| app.notices.done("Your own wallpaper is back"),
        );
    }

    pub(super) fn refresh_schedule_status(&self) {
        let schedule = self.schedule();
        self.jobs
            .in_order(move || Ok(schedule.status()), |app, status| app.schedule_status = status);
    }

    pub(super) fn toggle_schedule(&mut self) {
        let (schedule, on) = (self.schedule(), !self.schedule_status.installed);
        self.schedule_status.installed = on;
        self.jobs.in_order(
            move || if on { schedule.install(&[]) } else { schedule.remove().map(|()| None) },
            move |app, advice| match advice {
                Some(advice) => app.notices.problem(advice),
                None if on => app.notices.done("The wallpaper changes now, and every day at 00:05"),
                None => app.notices.done("The wallpaper no longer changes by itself"),
            },
        );
        self.refresh_schedule_status();
    }

    fn schedule(&self) -> Schedule {
        Schedule {
            folders: self.system.folders.clone(),
            program: self.system.program.clone(),
            warn: self.warn.clone(),
        }
    }
}
