//! The picture, and the things to do with it.

use egui::emath::GuiRounding;
use egui::{Rect, Role, Sense, Ui, Vec2, WidgetInfo};

use super::day_cell::day_name;
use crate::app::App;
use crate::app::command::Command;
use crate::app::controls::labeled;
use crate::app::look::button::Weight;
use crate::app::look::theme::space;
use crate::app::look::widgets;
use crate::app::pictures::Want;
use crate::engine::Size;

/// Enough for any of the main actions' labels.
const LABELED_WIDTH: f32 = 106.0;

impl App {
    pub(super) fn picture_pane(&mut self, ui: &mut Ui) {
        let (day, area, scale) =
            (self.daily.0, ui.available_rect_before_wrap(), ui.pixels_per_point());
        let side = (area.size().min_elem() * scale).floor() / scale;
        let square = Rect::from_min_size(
            (area.center() - Vec2::splat(side / 2.0)).round_to_pixels(scale),
            Vec2::splat(side),
        );
        // A whole screen shows more at the sides, as a wallpaper would.
        let (true_rect, corner) =
            if self.full_screen { (area, 0.0) } else { (square, space::TIGHT) };
        let size = widgets::size_in_pixels(ui, true_rect);

        // Only the cached picture can tell whether our scene is what the day shows.
        let cached = self.pictures.texture(Want::Day(day));
        let can_improve = self.smooth || size.width().max(size.height()) > Size::DAILY.width();
        let sharp = (cached.is_some() && self.service_entry.is_none() && can_improve)
            .then(|| Want::scene(&self.shown_scene(), size));
        let (rect, texture, quality) = match sharp.and_then(|want| self.pictures.texture(want)) {
            Some(sharp) => (true_rect, Some(sharp), format!("{size} pixels")),
            None if cached.is_some() => (square, cached, format!("{} pixels", Size::DAILY)),
            None => (
                square,
                self.pictures
                    .stand_in(|want| matches!(*want, Want::Thumbnail(other, _) if other == day)),
                "loading".into(),
            ),
        };
        widgets::paint_picture(ui, rect, corner, texture);
        for neighbor in self.calendar.neighbors() {
            self.pictures.want(Want::Day(neighbor));
        }

        let response = ui.allocate_rect(rect, Sense::CLICK);
        response.widget_info(|| {
            WidgetInfo::labeled(
                Role::Image,
                true,
                format!("Picture of {}, {quality}", day_name(day)),
            )
        });
        if response.double_clicked() {
            self.run(Command::FullScreen);
        }
    }

    /// Set as wallpaper at the right, and `others` before it, with their labels if there is room.
    pub(in crate::app) fn main_actions(&mut self, ui: &mut Ui, others: &[Command]) {
        widgets::from_the_right(ui, |ui| {
            ui.spacing_mut().item_spacing.x = 6.0;
            self.command_button(
                ui,
                Command::SetWallpaper,
                labeled(Command::SetWallpaper).weight(Weight::Primary),
            );
            let has_room = ui.available_width() > LABELED_WIDTH * others.len() as f32;
            for &command in others {
                if has_room {
                    self.command_button(ui, command, labeled(command))
                } else {
                    self.icon_button(ui, command)
                }
            }
        });
    }

    pub(super) fn action_bar(&mut self, ui: &mut Ui) {
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            for command in [
                Command::Favourite,
                Command::Smooth,
                Command::CopyPicture,
                Command::ShowFile,
                Command::FullScreen,
            ] {
                self.icon_button(ui, command);
            }
            self.main_actions(ui, &[Command::Export, Command::Explore]);
        });
    }
}
