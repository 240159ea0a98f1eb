//! The dialogs, one at a time over the window.

mod ask;
mod destination;
mod export;
mod film;
mod go_to;
mod help;
mod settings;

use chrono::NaiveDate;
use egui::{Id, Modal, ScrollArea, Ui};

pub use self::ask::Purpose;
use super::App;
use super::look::button::Button;
use super::look::theme::space;
use super::look::{icon, widgets};
use crate::engine::Scene;

pub enum Dialog {
    GoTo(go_to::GoTo),
    Help,
    Ask(ask::Form),
    Film(Box<film::Form>),
    Export(Box<export::Form>),
    Settings(settings::Form),
}

impl Dialog {
    /// `stem` begins the proposed file name.
    pub fn export(scene: Scene, day: Option<NaiveDate>, stem: &str) -> Self {
        Self::Export(Box::new(export::Form::new(scene, day, stem)))
    }

    pub fn film(scene: Scene, name: &str) -> Self {
        Self::Film(Box::new(film::Form::new(scene, name)))
    }

    pub fn ask(purpose: Purpose, text: &str) -> Self {
        Self::Ask(ask::Form { purpose, text: text.into() })
    }

    fn destination(&mut self) -> Option<&mut destination::DestinationField> {
        match self {
            Self::Export(form) => Some(&mut form.destination),
            Self::Film(form) => Some(&mut form.destination),
            _ => None,
        }
    }
}

/// Whether a dialog has done its job.
#[derive(Clone, Copy, PartialEq)]
pub enum Then {
    Stay,
    Close,
}

impl App {
    pub(super) fn show_dialog(&mut self, ui: &Ui) {
        let Some(mut dialog) = self.dialog.take() else { return };
        let (title, width) = match &dialog {
            Dialog::Ask(form) => (form.title(), 420.0),
            Dialog::Film(_) => ("Zoom film", 480.0),
            Dialog::GoTo(_) => ("Go to date", 340.0),
            Dialog::Export(_) => ("Export a picture", 640.0),
            Dialog::Help => ("Keyboard shortcuts", 900.0),
            Dialog::Settings(_) => ("Settings", 460.0),
        };
        let room = ui.ctx().content_rect().size() - egui::Vec2::splat(5.0 * space::WIDE);
        let modal =
            Modal::new(Id::unique(title)).frame(widgets::card(ui, 18)).show(ui.ctx(), |ui| {
                ui.set_width(room.x.min(width));
                let closed = ui.horizontal(|ui| {
                    widgets::heading(ui, title);
                    widgets::from_the_right(ui, |ui| ui.add(Button::icon_only(icon::X, "Close")))
                        .clicked()
                });
                let most_height = room.y - space::CONTROL_HEIGHT;
                let body = ScrollArea::vertical()
                    .max_height(most_height)
                    .min_scrolled_height(most_height)
                    .show(ui, |ui| match &mut dialog {
                        Dialog::GoTo(form) => self.go_to_dialog(ui, form),
                        Dialog::Export(form) => self.export_dialog(ui, form),
                        Dialog::Ask(form) => self.ask_dialog(ui, form),
                        Dialog::Film(form) => self.film_dialog(ui, form),
                        Dialog::Help => help::show(ui),
                        Dialog::Settings(form) => self.settings_dialog(ui, form),
                    });
                closed.inner || body.inner == Then::Close
            });
        if modal.inner || modal.should_close() {
            ui.ctx().request_repaint();
        } else {
            self.dialog.get_or_insert(dialog);
        }
    }
}
