//! Going to a typed date.

use egui::Ui;

use super::Then;
use crate::app::App;
use crate::app::look::button::{Button, Weight};
use crate::app::look::widgets;
use crate::formats::date::{self, TypedDate};

#[derive(Default)]
pub struct GoTo {
    text: String,
    /// Set by a try that failed. Half-typed dates are not complained of.
    problem: Option<String>,
}

impl App {
    pub(super) fn go_to_dialog(&mut self, ui: &mut Ui, form: &mut GoTo) -> Then {
        let field = widgets::text_field(ui, "Date", &mut form.text, "5 March 1990, or 1990-03-05");
        let entered = widgets::entered(ui, &field);
        widgets::focus_if_none_has(ui, &field, &form.text);
        if field.changed() {
            form.problem = None;
        }
        let today = self.calendar.today();
        let day = match form.text.parse::<TypedDate>().map(|typed| typed.resolve(today)) {
            Ok(day) if day > today => Err(format!(
                "{} is still to come; choose today or a day before",
                date::in_words(day)
            )),
            other => other.map_err(|error| error.to_string()),
        };
        match (&day, &form.problem) {
            (Ok(day), _) => drop(ui.label(widgets::quiet(format!(
                "{}, {}",
                day.format("%A"),
                date::in_words(*day)
            )))),
            (_, Some(problem)) => widgets::problem(ui, problem),
            _ => drop(ui.label(widgets::quiet("A birthday, perhaps."))),
        }
        if widgets::from_the_right(ui, |ui| ui.add(Button::new("Go").weight(Weight::Primary)))
            .clicked()
            || entered
        {
            match day {
                Ok(day) => {
                    self.calendar.choose(day);
                    return Then::Close;
                }
                Err(problem) => form.problem = Some(problem),
            }
        }
        Then::Stay
    }
}
