//! What can be done with a day: mark it, copy it, show its file, and cache a run of days.

use std::ops::RangeInclusive;

use anyhow::Context as _;
use chrono::NaiveDate;

use super::App;
use super::command::Command;
use super::pictures::color_image;
use crate::engine::{Frame, Progress, Renderer};
use crate::formats::png;

impl App {
    pub(super) fn toggle_favourite(&mut self) {
        let (date, file) = (self.calendar.chosen(), self.favourites_file.clone());
        let on = !self.favourites.dates.contains(&date);
        self.favourites.set(date, on);
        self.jobs.in_order(move || file.update(|stored| stored.set(date, on)), |_, _| ());
    }

    pub(super) fn copy_picture(&mut self) {
        let (cache, date) = (self.cache.clone(), self.calendar.chosen());
        let smooth_scene = (self.smooth && self.can(Command::Smooth)).then(|| self.shown_scene());
        let pixels = move || match smooth_scene {
            Some(scene) => Ok(Renderer::new(&scene, Frame::anti_aliased(Frame::DAILY.size()))?
                .picture(&Progress::default())?),
            None => png::decode(&cache.picture(date, &Progress::default())?.png),
        };
        self.jobs.detached(
            move || Ok(color_image(Frame::DAILY.size(), &pixels()?)),
            |app, image| {
                app.ctx.copy_image(image);
                app.notices.done("Copied the picture");
            },
        );
    }

    pub(super) fn show_file(&mut self) {
        let (cache, date, shell) =
            (self.cache.clone(), self.calendar.chosen(), self.system.shell.clone());
        let work = move || {
            cache.store(date, &Progress::default())?;
            let path = cache.path(date);
            shell
                .reveal(&path)
                .with_context(|| format!("no file manager could show {}", path.display()))
        };
        self.jobs.detached(work, |_, ()| ());
    }

    pub(super) fn cache_days(&mut self, days: RangeInclusive<NaiveDate>, name: String) {
        let (cache, count) =
            (self.cache.clone(), (*days.end() - *days.start()).num_days() as u64 + 1);
        let title = format!("Caching {name}");
        if self.jobs.long.iter().all(|job| job.name != title) {
            self.jobs.long(
                title,
                count,
                move |progress| cache.backfill(days, progress),
                move |app, _| app.notices.done(format!("{name} is in the cache")),
            );
        }
    }
}
