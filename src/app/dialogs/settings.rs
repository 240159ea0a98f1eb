//! The settings. Each takes effect, and is saved, as it is changed.

use egui::Ui;

use super::{Dialog, Then};
use crate::app::App;
use crate::app::look::button::Button;
use crate::app::look::widgets::{self, caption};
use crate::formats::zone::Zone;
use crate::store::settings::{Theme, WeekStart};

const SUGGESTED_ZONES: usize = 4;

/// What is being typed.
pub struct Form {
    zone: String,
}

impl App {
    pub(in crate::app) fn open_settings(&mut self) {
        self.refresh_schedule_status();
        let zone = self.settings.timezone;
        self.dialog = Some(Dialog::Settings(Form {
            zone: if zone == Zone::Local { String::new() } else { zone.to_string() },
        }));
    }

    pub(super) fn settings_dialog(&mut self, ui: &mut Ui, form: &mut Form) -> Then {
        let (mut theme, mut week_start) = (self.settings.theme, self.settings.week_start);
        widgets::field(ui, "Theme", |ui| {
            widgets::segments(
                ui,
                &mut theme,
                &[(Theme::System, "System"), (Theme::Dark, "Dark"), (Theme::Light, "Light")],
            );
        });
        widgets::field(ui, "Week starts on", |ui| {
            widgets::segments(
                ui,
                &mut week_start,
                &[(WeekStart::Monday, "Monday"), (WeekStart::Sunday, "Sunday")],
            );
        });
        if theme != self.settings.theme {
            self.change_settings(move |settings| settings.theme = theme);
        }
        if week_start != self.settings.week_start {
            self.change_settings(move |settings| settings.week_start = week_start);
        }
        self.zone_field(ui, &mut form.zone);
        ui.separator();
        self.wallpaper_fields(ui);
        Then::Stay
    }

    fn wallpaper_fields(&mut self, ui: &mut Ui) {
        let (mut daily, mut smooth) =
            (self.schedule_status.installed, self.settings.smooth_wallpaper);
        if widgets::field(ui, "Wallpaper", |ui| {
            ui.checkbox(&mut daily, "Change it every day at 00:05")
        })
        .changed()
        {
            self.toggle_schedule();
        }
        if let Some(run) = &self.schedule_status.last_run {
            let text = caption(format!("Last run: {}", run.describe(self.settings.timezone)));
            widgets::field(ui, "", |ui| ui.add(egui::Label::new(text).wrap()));
        }
        if widgets::field(ui, "", |ui| ui.checkbox(&mut smooth, "Use smooth colours")).changed() {
            self.change_settings(move |settings| settings.smooth_wallpaper = smooth);
        }
        let mut command = self.settings.wallpaper_command.clone();
        if widgets::field(ui, "Set it with", |ui| {
            widgets::text_field(
                ui,
                "Wallpaper command",
                &mut command,
                "The desktop's own way, or a command",
            )
        })
        .changed()
        {
            self.change_settings(move |settings| settings.wallpaper_command.clone_from(&command));
        }
    }

    fn zone_field(&mut self, ui: &mut Ui, text: &mut String) {
        let read = |text: &str| if text.trim().is_empty() { Ok(Zone::Local) } else { text.parse() };
        let mut changed = widgets::field(ui, "Time zone", |ui| {
            widgets::text_field(ui, "Time zone", text, "This computer's")
        })
        .changed();
        widgets::field(ui, "", |ui| {
            ui.vertical(|ui| {
                let Err(problem) = read(text) else {
                    ui.label(caption("It decides which day is today. New York keeps in step with the web service."));
                    return;
                };
                let typed = text.trim().replace(' ', "_").to_lowercase();
                let names = chrono_tz::TZ_VARIANTS.iter().map(|zone| zone.name());
                let suggestions: Vec<_> = names.filter(|name| name.to_lowercase().contains(&typed)).take(SUGGESTED_ZONES).collect();
                if suggestions.is_empty() {
                    widgets::problem(ui, &problem);
                }
                ui.spacing_mut().item_spacing.y = 0.0;
                for name in suggestions {
                    if ui.add(Button::new(name).in_menu(String::new())).clicked() {
                        (*text, changed) = (name.into(), true);
                    }
                }
            });
        });
        if changed && let Ok(zone) = read(text) {
            self.zone_changes.send(zone).ok();
            self.change_settings(move |settings| settings.timezone = zone);
        }
    }
}
