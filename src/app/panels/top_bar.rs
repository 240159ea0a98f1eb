//! The views, the ways to jump to a day, and the menu.

use egui::{Popup, RectAlign, Ui};

use crate::app::command::Command::{self, *};
use crate::app::controls::labeled;
use crate::app::look::button::{Button, Weight};
use crate::app::look::theme::space;
use crate::app::look::{icon, widgets};
use crate::app::{App, View};

const MENU: &[&[Command]] = &[
    &[OpenFile],
    &[DailyWallpaper, RestoreWallpaper],
    &[CacheMonth, CacheYear],
    &[Settings, Help],
    &[Quit],
];

impl App {
    pub(super) fn top_bar(&mut self, ui: &mut Ui) {
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = space::TIGHT;
            for view in [MonthView, YearView, FindView, GalleryView] {
                self.command_button(ui, view, labeled(view).weight(Weight::Quiet));
            }
            widgets::from_the_right(ui, |ui| {
                self.menu(ui);
                if self.view.is_calendar() {
                    self.icon_button(ui, GoToDate);
                    self.icon_button(ui, RandomDay);
                    ui.add_space(space::SNUG);
                    self.icon_button(ui, NextDay);
                    self.command_button(ui, Today, Button::new(Today.spec().label));
                    self.icon_button(ui, PreviousDay);
                } else if self.view == View::Explore {
                    [StartOver, Redo, Undo]
                        .into_iter()
                        .for_each(|command| self.icon_button(ui, command));
                    ui.add_space(space::SNUG);
                    self.command_button(ui, Back, labeled(Back));
                }
            });
        });
    }

    fn menu(&mut self, ui: &mut Ui) {
        let button = ui.add(Button::icon_only(icon::DOTS_THREE_OUTLINE, "Menu"));
        Popup::menu(&button).align(RectAlign::BOTTOM_END).gap(space::TIGHT).show(|ui| {
            ui.set_width(290.0);
            ui.spacing_mut().item_spacing.y = 0.0;
            for (number, commands) in MENU.iter().enumerate() {
                if number > 0 {
                    ui.separator();
                }
                commands.iter().for_each(|&command| self.menu_row(ui, command));
            }
        });
    }
}
