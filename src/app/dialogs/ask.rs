//! Asking for one line: a name, or a file to open.

use egui::Ui;

use super::{Dialog, Then};
use crate::app::App;
use crate::app::look::button::{Button, Weight};
use crate::app::look::widgets;

pub enum Purpose {
    SaveScene,
    SavePalette,
    /// The id of a scene in the gallery.
    Rename(String),
    OpenFile,
}

pub struct Form {
    pub purpose: Purpose,
    pub text: String,
}

impl Form {
    pub fn title(&self) -> &'static str {
        match self.purpose {
            Purpose::SaveScene => "Save to the gallery",
            Purpose::SavePalette => "Save the palette",
            Purpose::Rename(_) => "Rename the scene",
            Purpose::OpenFile => "Open a scene or a palette",
        }
    }
}

impl App {
    pub(super) fn ask_dialog(&mut self, ui: &mut Ui, form: &mut Form) -> Then {
        let is_file = matches!(form.purpose, Purpose::OpenFile);
        let entered = widgets::from_the_right(ui, |ui| {
            if is_file && ui.add(Button::new("Choose…")).clicked() {
                self.choose_file_to_open();
            }
            let field =
                widgets::text_field(ui, if is_file { "File" } else { "Name" }, &mut form.text, "");
            let entered = widgets::entered(ui, &field);
            widgets::focus_if_none_has(ui, &field, &form.text);
            entered
        });
        if is_file {
            ui.label(widgets::caption("A scene file, one of our PNGs, a .kfr location, or a .map, .gpl, .ggr or .ugr palette. Dropping it on the window works too."));
        }
        let (text, button) = (
            form.text.trim().to_owned(),
            Button::new(if is_file { "Open" } else { "Save" }).weight(Weight::Primary),
        );
        let pressed =
            widgets::from_the_right(ui, |ui| ui.add_enabled(!text.is_empty(), button)).clicked();
        if text.is_empty() || !(pressed || entered) {
            return Then::Stay;
        }
        match &form.purpose {
            Purpose::SaveScene => self.save_scene(text),
            Purpose::SavePalette => self.save_palette(text),
            Purpose::Rename(id) => self.rename_scene(id.clone(), text),
            Purpose::OpenFile => self.open_file(self.system.folders.resolve_typed(&text)),
        }
        Then::Close
    }

    fn choose_file_to_open(&self) {
        let shell = self.system.shell.clone();
        self.jobs.detached(
            move || Ok(shell.ask_what_to_open()),
            |app, path| {
                if let Some(path) = path {
                    app.dialog.take_if(|dialog| matches!(dialog, Dialog::Ask(_)));
                    app.open_file(path);
                }
            },
        );
    }
}
