//! The part of a dialog that says where a file goes, and asks before replacing one.

use std::path::PathBuf;

use egui::Ui;

use super::Dialog;
use crate::app::App;
use crate::app::look::button::{Button, Weight};
use crate::app::look::widgets;
use crate::export::{AlreadyExists, Destination};

/// The path can be typed, since not every desktop has a file dialog to offer.
#[derive(Clone, Default)]
pub struct DestinationField {
    text: String,
    /// What we last proposed. While the text is still that, it follows the other choices.
    proposed: String,
    /// The path that the user has agreed to replace.
    may_replace: Option<PathBuf>,
    asking_to_replace: bool,
    problem: Option<String>,
}

impl DestinationField {
    /// Takes in how an attempt failed.
    pub fn refuse(&mut self, error: &anyhow::Error) {
        self.asking_to_replace = error.is::<AlreadyExists>();
        self.problem = (!self.asking_to_replace).then(|| format!("{error:#}"));
    }
}

/// A name in lower case, with hyphens between its words.
pub fn file_stem(name: &str) -> String {
    let name = name.to_lowercase();
    let words: Vec<_> = name
        .split(|letter: char| !letter.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect();
    if words.is_empty() { "fractal".into() } else { words.join("-") }
}

impl App {
    /// Shows the field and the dialog's last button. Returns the destination once that is pressed.
    pub(super) fn destination_field(
        &self,
        ui: &mut Ui,
        field: &mut DestinationField,
        file_name: &str,
        verb: &str,
    ) -> Option<Destination> {
        if field.text == field.proposed {
            field.proposed = self.export_folder.join(file_name).display().to_string();
            field.text.clone_from(&field.proposed);
        }
        let path = self.system.folders.resolve_typed(&field.text);
        let entered = widgets::from_the_right(ui, |ui| {
            if ui.add(Button::new("Choose…")).clicked() {
                self.choose_destination(path.clone());
            }
            let typed = widgets::text_field(ui, "File", &mut field.text, "");
            if typed.changed() {
                (field.asking_to_replace, field.problem) = (false, None);
            }
            widgets::entered(ui, &typed)
        });
        if let Some(problem) = &field.problem {
            widgets::problem(ui, problem);
        }
        widgets::from_the_right(ui, |ui| {
            let asking = field.asking_to_replace;
            let pressed = ui
                .add(Button::new(if asking { "Replace" } else { verb }).weight(Weight::Primary))
                .clicked();
            if asking {
                ui.label("That file already exists.");
            }
            let replace = asking || field.may_replace.as_ref() == Some(&path);
            (pressed || entered && !asking).then_some(Destination { path, replace })
        })
    }

    fn choose_destination(&self, suggestion: PathBuf) {
        let shell = self.system.shell.clone();
        self.jobs.detached(
            move || Ok(shell.ask_where_to_save(&suggestion)),
            |app, path| {
                if let Some((field, path)) =
                    app.dialog.as_mut().and_then(Dialog::destination).zip(path)
                {
                    *field = DestinationField {
                        text: path.display().to_string(),
                        may_replace: Some(path),
                        ..Default::default()
                    };
                }
            },
        );
    }

    /// Writes in the background. A failure brings the dialog back as it was, with the reason.
    pub(super) fn write_from_dialog(
        &mut self,
        mut dialog: Dialog,
        destination: Destination,
        total: u64,
        write: impl FnOnce(&Destination, &crate::engine::Progress) -> anyhow::Result<()>
        + Send
        + 'static,
    ) {
        let path = destination.path.clone();
        let name = path.file_name().unwrap_or_default().display().to_string();
        let work = move |progress: &_| {
            let outcome = write(&destination, progress);
            if outcome.is_err() {
                progress.check()?;
            }
            Ok(outcome)
        };
        self.jobs.long(format!("Writing {name}"), total, work, move |app, outcome| {
            match (outcome, dialog.destination()) {
                (Ok(()), _) => {
                    app.export_folder = path.parent().unwrap_or(&path).into();
                    app.notices.done(format!("Saved {}", path.display()));
                }
                (Err(error), Some(field)) if app.dialog.is_none() => {
                    field.refuse(&error);
                    app.dialog = Some(dialog);
                }
                (Err(error), _) => app.notices.problem(format!("{error:#}")),
            }
        });
    }
}
