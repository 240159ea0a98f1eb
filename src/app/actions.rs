//! What each command does, and when it can.

use chrono::{Datelike, TimeDelta};
use egui::ViewportCommand;

use super::calendar::REMEMBERED_DAYS;
use super::command::{Command, Group};
use super::dialogs::{Dialog, Purpose};
use super::explore::Explorer;
use super::{App, View};
use crate::engine::Scene;
use crate::formats::date;

impl App {
    pub(super) fn can(&self, command: Command) -> bool {
        let (chosen, today) = (self.calendar.chosen(), self.calendar.today());
        match command {
            _ if command.spec().group == Group::Explorer => {
                self.open_explorer().is_some_and(|explorer| explorer.can(command))
            }
            _ if command.spec().group == Group::Days && !self.view.is_calendar() => false,
            Command::Favourite
            | Command::Smooth
            | Command::CopyPicture
            | Command::ShowFile
            | Command::OpenDay
                if !self.view.is_calendar() =>
            {
                false
            }
            Command::Rename | Command::Delete => {
                self.view == View::Gallery && self.shelf.chosen.is_some()
            }
            Command::Undelete => self.view == View::Gallery && !self.shelf.deleted.is_empty(),
            Command::Explore | Command::Export | Command::SetWallpaper
                if self.view == View::Gallery && self.shelf.chosen.is_none() =>
            {
                false
            }
            Command::Explore => self.view != View::Explore,
            Command::FullScreen => self.view != View::Gallery,
            Command::PreviousDay | Command::PreviousWeek => chosen > date::FIRST,
            Command::PreviousMonth => *self.calendar.month().start() > date::FIRST,
            Command::PreviousYear => chosen.year() > date::FIRST.year(),
            Command::NextWeek if self.view == View::Find => true,
            Command::NextDay | Command::NextWeek => chosen < today,
            Command::NextMonth => *self.calendar.month().end() < today,
            Command::NextYear => chosen.year() < today.year(),
            Command::OpenDay => self.view != View::Month,
            Command::Smooth => self.service_entry.is_none(),
            Command::SetWallpaper => !self.is_setting_wallpaper(),
            _ => true,
        }
    }

    /// `None` for a command that is no switch.
    pub(super) fn is_on(&self, command: Command) -> Option<bool> {
        Some(match command {
            Command::MonthView => self.view == View::Month,
            Command::YearView => self.view == View::Year,
            Command::FindView => self.view == View::Find,
            Command::Favourite => self.favourites.dates.contains(&self.calendar.chosen()),
            Command::GalleryView => self.view == View::Gallery,
            Command::PickJulia => self.open_explorer().is_some_and(Explorer::is_picking_julia),
            Command::Smooth => self.smooth,
            Command::DailyWallpaper => self.schedule_status.installed,
            _ => return None,
        })
    }

    pub(super) fn run(&mut self, command: Command) {
        self.ctx.request_repaint();
        match command {
            Command::PreviousDay => self.calendar.step_days(-1),
            Command::NextDay => self.calendar.step_days(1),
            Command::PreviousWeek if self.view == View::Find => self.step_through_results(-1),
            Command::NextWeek if self.view == View::Find => self.step_through_results(1),
            Command::PreviousWeek => self.calendar.step_days(-7),
            Command::NextWeek => self.calendar.step_days(7),
            Command::PreviousMonth => self.calendar.step_months(-1),
            Command::NextMonth => self.calendar.step_months(1),
            Command::PreviousYear => self.calendar.step_months(-12),
            Command::NextYear => self.calendar.step_months(12),
            Command::Today => self.calendar.choose(self.calendar.today()),
            Command::RandomDay => {
                let days_ago = fastrand::u16(1..=REMEMBERED_DAYS);
                self.calendar.choose(self.calendar.today() - TimeDelta::days(days_ago.into()));
            }
            Command::GoToDate => self.dialog = Some(Dialog::GoTo(Default::default())),
            Command::MonthView | Command::OpenDay => self.view = View::Month,
            Command::YearView => self.view = View::Year,
            Command::FindView => self.view = View::Find,
            Command::FullScreen => self.set_full_screen(!self.full_screen),
            Command::Back if self.full_screen => self.set_full_screen(false),
            Command::Back if self.view == View::Explore => {
                if !self.explorer.as_mut().is_some_and(Explorer::stop_picking_julia) {
                    self.run(match self.came_from {
                        View::Gallery => Command::GalleryView,
                        View::Find => Command::FindView,
                        _ => Command::MonthView,
                    });
                }
            }
            Command::Back => self.view = View::Month,
            Command::GalleryView => {
                self.view = View::Gallery;
                self.set_full_screen(false);
                self.change_gallery(|_| Ok(()), |_| ());
            }
            Command::Explore => self.with_subject(|app, scene, name| {
                if app.service_entry.is_some() {
                    app.notices.done("This is our own scene for that day, so it looks different");
                }
                app.explore(scene, name);
            }),
            Command::Rename => {
                self.dialog = self
                    .shelf
                    .chosen_item()
                    .map(|item| Dialog::ask(Purpose::Rename(item.id.clone()), &item.name))
            }
            Command::Delete => self.delete_scene(),
            Command::Undelete => self.undelete_scene(),
            Command::OpenFile => self.dialog = Some(Dialog::ask(Purpose::OpenFile, "")),
            Command::Favourite => self.toggle_favourite(),
            Command::Smooth => self.smooth = !self.smooth,
            Command::CopyPicture => self.copy_picture(),
            Command::ShowFile => self.show_file(),
            Command::SetWallpaper => self.with_subject(|app, scene, _| app.set_wallpaper(scene)),
            Command::RestoreWallpaper => self.restore_wallpaper(),
            Command::DailyWallpaper => self.toggle_schedule(),
            Command::Export => self.with_subject(|app, scene, name| {
                app.dialog = Some(Dialog::export(
                    scene,
                    app.view.is_calendar().then_some(app.daily.0),
                    &name,
                ));
            }),
            Command::CacheMonth => self.cache_days(self.calendar.month(), self.month_name()),
            Command::CacheYear => {
                self.cache_days(self.calendar.year(), self.calendar.chosen().year().to_string())
            }
            Command::Settings => self.open_settings(),
            Command::Help => self.dialog = Some(Dialog::Help),
            Command::Quit => self.ctx.send_viewport_cmd(ViewportCommand::Close),
            _ => self.run_in_explorer(command),
        }
    }

    fn open_explorer(&self) -> Option<&Explorer> {
        self.explorer.as_ref().filter(|_| self.view == View::Explore)
    }

    /// Acts on the scene that the view is about, and its name.
    fn with_subject(&mut self, act: impl FnOnce(&mut Self, Scene, String)) {
        let subject = match (self.open_explorer(), self.shelf.chosen_item()) {
            (Some(explorer), _) => Ok((explorer.scene().clone(), explorer.name.clone())),
            (_, Some(item)) if self.view == View::Gallery => {
                item.scene().map(|scene| (scene, item.name.clone()))
            }
            _ => Ok((self.shown_scene(), self.day_title())),
        };
        match subject {
            Ok((scene, name)) => act(self, scene, name),
            Err(error) => self.notices.problem(format!("{error:#}")),
        }
    }

    /// "2026-03-30 Magnet Fractal".
    pub(super) fn day_title(&self) -> String {
        format!("{} {}", self.daily.0, self.daily.1.seed.kind().name)
    }

    /// "March 2026".
    pub(super) fn month_name(&self) -> String {
        format!("{} {}", self.calendar.chosen().format("%B"), self.calendar.chosen().year())
    }

    fn set_full_screen(&mut self, on: bool) {
        self.full_screen = on;
        self.ctx.send_viewport_cmd(ViewportCommand::Fullscreen(on));
    }
}
