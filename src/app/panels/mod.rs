//! The window's layout, and a file for each of its parts.

mod day_cell;
mod details;
mod find;
mod month;
mod pane;
mod top_bar;
mod year;

use egui::{CentralPanel, Color32, Frame, Margin, Panel, Ui};

#[cfg(test)]
pub use self::day_cell::day_name;
pub use self::find::Search;
use super::look::theme::{self, space};
use super::{App, View};

impl App {
    pub(super) fn show_panels(&mut self, ui: &mut Ui) {
        if self.full_screen {
            CentralPanel::no_frame().frame(Frame::new().fill(Color32::BLACK)).show(ui, |ui| self.picture_pane(ui));
            return;
        }
        let bar = bar_frame(ui);
        Panel::top("top bar").exact_size(space::BAR_HEIGHT).resizable(false).frame(bar).show(ui, |ui| self.top_bar(ui));
        if self.view == View::Year {
            CentralPanel::no_frame().frame(side_frame(ui)).show(ui, |ui| self.year_view(ui));
            return;
        }

        // The calendar takes what a square picture leaves, within reason.
        let room = ui.available_size();
        let width = (room.x - room.y).clamp(room.x * 0.3, room.y * 0.56).clamp(310.0, 640.0).round();
        Panel::left("calendar").exact_size(width).resizable(false).frame(side_frame(ui)).show(ui, |ui| {
            if self.view == View::Find {
                self.find_view(ui);
            } else {
                self.month_view(ui);
                self.details(ui);
            }
        });
        Panel::bottom("actions").exact_size(space::BAR_HEIGHT).resizable(false).frame(bar).show(ui, |ui| self.action_bar(ui));
        CentralPanel::no_frame().frame(stage_frame(ui)).show(ui, |ui| self.picture_pane(ui));
    }
}

pub fn bar_frame(ui: &Ui) -> Frame {
    Frame::new().fill(theme::colors(ui).panel).inner_margin(Margin::symmetric(12, 10))
}

pub fn side_frame(ui: &Ui) -> Frame {
    Frame::new().fill(theme::colors(ui).panel).inner_margin(Margin::symmetric(16, 10))
}

fn stage_frame(ui: &Ui) -> Frame {
    Frame::new().fill(theme::colors(ui).stage).inner_margin(space::WIDE)
}
