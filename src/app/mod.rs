//! The window. Its thread only lays out and paints: drawing and files belong to other threads.

mod actions;
mod calendar;
mod clock;
mod command;
mod controls;
mod days;
mod dialogs;
mod explore;
mod gallery;
mod jobs;
mod launch;
mod look;
mod notices;
mod panels;
mod pictures;
mod system;
#[cfg(test)]
mod tests;
mod wallpaper;

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::Sender;

use chrono::NaiveDate;
use egui::{Context, ThemePreference, Ui};

use self::calendar::Calendar;
use self::dialogs::Dialog;
use self::explore::Explorer;
use self::gallery::Shelf;
use self::jobs::Jobs;
use self::launch::Stored;
pub use self::launch::{Request, open};
use self::notices::Notices;
use self::panels::Search;
use self::pictures::{Pictures, Shelves, Want};
use self::system::System;
use crate::desktop::schedule::Status;
use crate::engine::{Coloring, Daily, Scene};
use crate::formats::zone::Zone;
use crate::store::cache::Entry;
use crate::store::document::Document;
use crate::store::favourites::Favourites;
use crate::store::gallery::Gallery;
use crate::store::palettes::Palettes;
use crate::store::settings::{Settings, Theme};
use crate::store::{Cache, Warn};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum View {
    Month,
    Year,
    Find,
    Gallery,
    Explore,
}

impl View {
    /// Whether it is about the chosen day.
    fn is_calendar(self) -> bool {
        matches!(self, Self::Month | Self::Year | Self::Find)
    }
}

pub struct App {
    ctx: Context,
    system: System,
    warn: Warn,
    cache: Cache,
    settings: Settings,
    settings_file: Document<Settings>,
    favourites: Favourites,
    favourites_file: Document<Favourites>,
    palettes: Palettes,
    palettes_file: Document<Palettes>,
    gallery: Gallery,

    calendar: Calendar,
    /// The chosen day's fractal, kept so that no frame has to work it out again.
    daily: (NaiveDate, Daily),
    /// Set while the chosen day shows the web service's picture in place of ours.
    service_entry: Option<Entry>,
    view: View,
    search: Search,
    shelf: Shelf,
    explorer: Option<Explorer>,
    /// Where Back leads from the explorer.
    came_from: View,
    dialog: Option<Dialog>,
    smooth: bool,
    full_screen: bool,
    was_typing: bool,
    window_size: Option<[u32; 2]>,

    export_folder: PathBuf,
    schedule_status: Status,

    notices: Notices,
    pictures: Pictures,
    zone_changes: Sender<Zone>,
    jobs: Jobs,
}

impl App {
    fn new(ctx: &Context, system: System, stored: Stored, request: Request) -> Self {
        look::theme::install(ctx);
        let jobs = Jobs::new(ctx);
        let mailbox = jobs.mailbox.clone();
        let warn: Warn = Arc::new(move |warning| mailbox.post(|app| app.notices.warning(warning)));
        stored.warnings.into_iter().for_each(&*warn);

        let zone = request.zone.unwrap_or(stored.settings.timezone);
        let mut calendar = Calendar::new(zone.date_at((system.clock.now)()));
        let cache = Cache::new(system.folders.cache.clone(), warn.clone());
        let zone_changes = system.clock.clone().watch(zone, calendar.today(), jobs.mailbox.clone());
        let mut notices = Notices::default();
        if let Some(date) = request.date {
            calendar.choose(date);
            if date > calendar.today() {
                notices.problem("That day is still to come, so here is today");
            }
        }
        let gallery = Gallery::in_folder(&system.folders.data, warn.clone());
        let mut app = Self {
            ctx: ctx.clone(),
            settings: stored.settings,
            settings_file: Document::in_folder(&system.folders.config, warn.clone()),
            favourites: stored.favourites,
            favourites_file: Document::in_folder(&system.folders.data, warn.clone()),
            palettes: Palettes::default(),
            palettes_file: Document::in_folder(&system.folders.data, warn.clone()),
            shelf: Shelf::default(),
            explorer: None,
            came_from: View::Month,
            warn,
            export_folder: stored.pictures_folder,
            schedule_status: Status::default(),
            daily: (calendar.chosen(), Daily::of(calendar.chosen())),
            calendar,
            service_entry: None,
            view: View::Month,
            search: Search::default(),
            dialog: None,
            smooth: false,
            full_screen: false,
            was_typing: false,
            window_size: None,
            notices,
            pictures: Pictures::new(
                ctx,
                &Shelves { cache: cache.clone(), gallery: gallery.clone() },
            ),
            gallery,
            zone_changes,
            jobs,
            cache,
            system,
        };
        app.apply_theme();
        app.refresh_schedule_status();
        app.refresh_palettes();
        if let Some((scene, name)) = request.scene {
            app.explore(scene, name);
        }
        app
    }

    fn show(&mut self, ui: &mut Ui) {
        while let Some(letter) = self.jobs.next_letter() {
            letter(self);
        }
        for failure in self.pictures.begin_frame() {
            self.notices.warning(failure);
        }
        self.handle_keys();
        for file in ui.input(|input| input.raw.dropped_files.clone()) {
            self.open_file(file.path().into());
        }

        let chosen = self.calendar.chosen();
        if self.daily.0 != chosen {
            self.daily = (chosen, Daily::of(chosen));
        }
        self.service_entry = self
            .view
            .is_calendar()
            .then(|| self.pictures.want(Want::Day(chosen))?.service_entry.clone())
            .flatten();

        self.show_panels(ui);
        self.show_notices(ui);
        self.show_dialog(ui);

        self.pictures.end_frame(&Want::Day(chosen));
        self.was_typing = self.ctx.text_edit_focused();
        let fills_the_screen = ui.input(|input| {
            input.viewport().maximized == Some(true) || input.viewport().fullscreen == Some(true)
        });
        if !self.full_screen && !fills_the_screen {
            let size = self.ctx.content_rect().size() * self.ctx.zoom_factor();
            self.window_size = Some([size.x, size.y].map(|side| side.round() as u32));
        }
    }

    /// The chosen day's scene, as the smooth switch has it.
    fn shown_scene(&self) -> Scene {
        let coloring = if self.smooth { Coloring::Smooth } else { Coloring::Banded };
        Scene { coloring, ..self.daily.1.scene.clone() }
    }

    /// Changes the settings here at once, and on disk soon after.
    fn change_settings(&mut self, change: impl Fn(&mut Settings) + Send + 'static) {
        change(&mut self.settings);
        self.apply_theme();
        let file = self.settings_file.clone();
        self.jobs.in_order(move || file.update(change), |_, _| ());
    }

    fn apply_theme(&self) {
        self.ctx.set_theme(match self.settings.theme {
            Theme::System => ThemePreference::System,
            Theme::Dark => ThemePreference::Dark,
            Theme::Light => ThemePreference::Light,
        });
    }
}

impl eframe::App for App {
    fn ui(&mut self, ui: &mut Ui, _frame: &mut eframe::Frame) {
        self.show(ui);
    }
}

impl Drop for App {
    fn drop(&mut self) {
        if let Some(size) = self.window_size.filter(|&size| self.settings.window_size != Some(size))
        {
            self.change_settings(move |settings| settings.window_size = Some(size));
        }
    }
}
