//! The gallery as a grid. Only the rows in view cost anything.

use egui::{Align2, Rect, Role, ScrollArea, Sense, StrokeKind, Ui, Vec2, WidgetInfo, vec2};

use crate::app::App;
use crate::app::command::Command;
use crate::app::controls::labeled;
use crate::app::look::theme::{self, font, space};
use crate::app::look::widgets;
use crate::app::pictures::Want;

const LEAST_SIDE: f32 = 150.0;
const NAME_HEIGHT: f32 = 24.0;

impl App {
    pub(super) fn gallery_view(&mut self, ui: &mut Ui) {
        let Some(total) = self.shelf.items().map(<[_]>::len) else { return };
        ui.horizontal(|ui| {
            widgets::heading(ui, "Gallery");
            let count = self.shelf.matches.len();
            ui.label(widgets::quiet(format!(
                "{} {}",
                widgets::with_commas(count),
                if count == 1 { "scene" } else { "scenes" }
            )));
            widgets::from_the_right(ui, |ui| {
                self.command_button(ui, Command::OpenFile, labeled(Command::OpenFile));
                let search = |ui: &mut Ui| {
                    widgets::text_field(ui, "Search", &mut self.shelf.query, "Search by name")
                };
                if ui.allocate_ui(vec2(220.0, space::CONTROL_HEIGHT), search).inner.changed() {
                    self.shelf.search();
                }
            });
        });
        if self.shelf.matches.is_empty() {
            let hint = if total == 0 {
                "Nothing is saved yet. Explore a day, and save what you find."
            } else {
                "No scene has that name."
            };
            ui.centered_and_justified(|ui| ui.label(widgets::quiet(hint)));
            return;
        }

        let (gap, width) = (12.0, ui.available_width() - 2.0 * space::TIGHT);
        let columns = (((width + gap) / (LEAST_SIDE + gap)) as usize).max(1);
        let side = ((width + gap) / columns as f32 - gap).floor();
        let height = side + NAME_HEIGHT + space::TIGHT;
        ScrollArea::vertical().auto_shrink(false).show_rows(
            ui,
            height,
            self.shelf.matches.len().div_ceil(columns),
            |ui, rows| {
                for row in rows {
                    let (area, _) = ui.allocate_exact_size(vec2(width, height), Sense::hover());
                    let items: Vec<_> = self
                        .shelf
                        .matching()
                        .skip(row * columns)
                        .take(columns)
                        .map(|item| (item.id.clone(), item.name.clone()))
                        .collect();
                    for ((id, name), column) in items.into_iter().zip(0u16..) {
                        let corner = area.min
                            + vec2(f32::from(column) * (side + gap), 0.0)
                            + Vec2::splat(space::TIGHT);
                        self.gallery_cell(
                            ui,
                            Rect::from_min_size(corner, Vec2::splat(side)),
                            id,
                            &name,
                        );
                    }
                }
            },
        );
    }

    fn gallery_cell(&mut self, ui: &Ui, rect: Rect, id: String, name: &str) {
        let (colors, response) = (
            theme::colors(ui),
            ui.interact(rect, egui::Id::unique(("scene", &id)), Sense::click()),
        );
        let is_chosen = self.shelf.chosen.as_ref() == Some(&id);
        response.widget_info(|| WidgetInfo::selected(Role::Button, true, is_chosen, name));
        widgets::paint_picture(
            ui,
            rect,
            space::CORNER,
            self.pictures.texture(Want::Saved(id.clone())),
        );
        if is_chosen {
            ui.painter().rect_stroke(
                rect.expand(1.0),
                space::CORNER,
                (2.0, colors.accent),
                StrokeKind::Outside,
            );
        }
        let label = Rect::from_min_size(rect.left_bottom(), vec2(rect.width(), NAME_HEIGHT));
        ui.painter_at(label).text(
            label.left_bottom(),
            Align2::LEFT_BOTTOM,
            name,
            font::body(),
            colors.text,
        );
        if response.gained_focus() {
            response.scroll_to_me(None);
        }
        if response.clicked() || response.gained_focus() {
            self.shelf.chosen = Some(id);
            ui.ctx().request_repaint();
        }
        if response.double_clicked() {
            self.run(Command::Explore);
        }
    }

    pub(super) fn gallery_bar(&mut self, ui: &mut Ui) {
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            for command in [Command::Rename, Command::Delete, Command::Undelete] {
                self.icon_button(ui, command);
            }
            self.main_actions(ui, &[Command::Export, Command::Explore]);
        });
    }
}
