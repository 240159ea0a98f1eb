//! The coordinates, with every digit.

use egui::Ui;

use crate::app::App;
use crate::app::command::Command;
use crate::app::controls::labeled;
use crate::app::look::widgets::{self, caption};
use crate::engine::View;

const NAMES: [&str; 3] = ["Centre, real part", "Centre, imaginary part", "Radius"];

/// What is in the fields. It follows the view, and moves the view once it is entered.
#[derive(Default)]
pub struct PlaceText {
    fields: [String; 3],
    of: Option<View>,
    problem: Option<String>,
}

impl App {
    pub(super) fn place_controls(&mut self, ui: &mut Ui) {
        let Some(explorer) = &mut self.explorer else { return };
        let (text, scene) = (&mut explorer.place_text, &mut explorer.history.now.scene);
        let view = scene.shown_view();
        let as_shown = [&view.center[0], &view.center[1], &view.radius].map(ToString::to_string);
        if text.of.as_ref() != Some(&view) {
            *text = PlaceText { fields: as_shown.clone(), of: Some(view.clone()), problem: None };
        }
        let mut left_a_field = false;
        for (name, field) in NAMES.into_iter().zip(&mut text.fields) {
            ui.label(caption(name));
            ui.add_space(-4.0);
            left_a_field |= widgets::text_field(ui, name, field, "").lost_focus();
        }
        if left_a_field && text.fields != as_shown {
            text.problem = scene
                .set_place(text.fields.each_ref().map(String::as_str))
                .err()
                .map(|error| error.to_string());
        }
        if let Some(problem) = &text.problem {
            widgets::problem(ui, problem);
        }
        let mut imaginary_up = view.imaginary_up;
        if ui.checkbox(&mut imaginary_up, "Imaginary axis points up").changed() {
            scene.view = Some(View { imaginary_up, ..view });
        }
        self.command_button(ui, Command::CopyPlace, labeled(Command::CopyPlace));
        ui.label(caption(
            "Paste coordinates, or a whole scene, anywhere in the explorer to go there.",
        ));
        ui.separator();
        ui.label(caption(
            "Drag to move. Scroll, pinch or click to zoom in; right-click to zoom out.",
        ));
    }
}
