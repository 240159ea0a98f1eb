//! A labelled slider with its number beside it.

use std::ops::RangeInclusive;

use egui::{DragValue, Slider, SliderClamping, Ui};

use super::widgets::narrow_field;

/// Returns whether the user moved it.
pub fn slider(
    ui: &mut Ui,
    name: &str,
    value: &mut f64,
    range: RangeInclusive<f64>,
    logarithmic: bool,
) -> bool {
    narrow_field(ui, name, |ui| {
        ui.spacing_mut().slider_width = ui.available_width() - 68.0;
        ui.spacing_mut().interact_size.y = 24.0;
        let (mut shown, decimals) = (*value, if *range.end() > 64.0 { 0 } else { 2 });
        let rail = Slider::new(&mut shown, range.clone())
            .logarithmic(logarithmic)
            .smallest_positive(0.5)
            .clamping(SliderClamping::Edits);
        let mut changed =
            ui.add(rail.show_value(false)).accessible_name(format!("{name} slider")).changed();
        let number = DragValue::new(&mut shown)
            .range(range)
            .clamp_existing_to_range(false)
            .speed(if decimals == 0 { 0.5 } else { 0.01 });
        changed |= ui
            .add(number.custom_formatter(|value, _| format!("{value:.decimals$}")))
            .accessible_name(name)
            .changed();
        changed &= shown.is_finite();
        if changed {
            *value = shown;
        }
        changed
    })
}
