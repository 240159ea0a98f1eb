//! The window's layout, and a file for each of its parts.

mod day_cell;
mod details;
mod find;
mod gallery;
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

const LEAST_SIDE_WIDTH: f32 = 310.0;

impl App {
    pub(super) fn show_panels(&mut self, ui: &mut Ui) {
        if self.full_screen {
            CentralPanel::no_frame()
                .frame(Frame::new().fill(Color32::BLACK))
                .show(ui, |ui| self.stage(ui));
            return;
        }
        let bar = bar_frame(ui);
        Panel::top("top bar")
            .exact_size(space::BAR_HEIGHT)
            .resizable(false)
            .frame(bar)
            .show(ui, |ui| self.top_bar(ui));
        let actions =
            Panel::bottom("actions").exact_size(space::BAR_HEIGHT).resizable(false).frame(bar);
        let side = |width: f32| Panel::left("side").exact_size(width).resizable(false);
        match self.view {
            View::Year => drop(
                CentralPanel::no_frame().frame(side_frame(ui)).show(ui, |ui| self.year_view(ui)),
            ),
            View::Gallery => {
                actions.show(ui, |ui| self.gallery_bar(ui));
                CentralPanel::no_frame().frame(side_frame(ui)).show(ui, |ui| self.gallery_view(ui));
            }
            View::Explore => {
                side(LEAST_SIDE_WIDTH)
                    .frame(side_frame(ui))
                    .show(ui, |ui| self.explorer_controls(ui));
                actions.show(ui, |ui| self.explorer_bar(ui));
                CentralPanel::no_frame()
                    .frame(stage_frame(ui).inner_margin(0))
                    .show(ui, |ui| self.stage(ui));
            }
            View::Month | View::Find => {
                // The calendar takes what a square picture leaves, within reason.
                let room = ui.available_size();
                let width = (room.x - room.y)
                    .max(room.x * 0.3)
                    .min(room.y * 0.56)
                    .clamp(LEAST_SIDE_WIDTH, 640.0)
                    .round();
                side(width).frame(side_frame(ui)).show(ui, |ui| {
                    if self.view == View::Find {
                        self.find_view(ui);
                    } else {
                        self.month_view(ui);
                        self.details(ui);
                    }
                });
                actions.show(ui, |ui| self.action_bar(ui));
                CentralPanel::no_frame().frame(stage_frame(ui)).show(ui, |ui| self.stage(ui));
            }
        }
    }

    fn stage(&mut self, ui: &mut Ui) {
        match &mut self.explorer {
            Some(explorer) if self.view == View::Explore => explorer.canvas(ui),
            _ => self.picture_pane(ui),
        }
    }
}

fn bar_frame(ui: &Ui) -> Frame {
    Frame::new().fill(theme::colors(ui).panel).inner_margin(Margin::symmetric(12, 10))
}

fn side_frame(ui: &Ui) -> Frame {
    Frame::new().fill(theme::colors(ui).panel).inner_margin(Margin::symmetric(16, 10))
}

fn stage_frame(ui: &Ui) -> Frame {
    Frame::new().fill(theme::colors(ui).stage).inner_margin(space::WIDE)
}
