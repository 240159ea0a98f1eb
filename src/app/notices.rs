//! Messages and running jobs, floating over a corner of the window.

use std::time::Duration;

use egui::{Align2, Area, Id, Label, Order, ProgressBar, RichText, Ui, vec2};

use super::App;
use super::command::Command;
use super::look::button::{Button, Weight};
use super::look::theme::{self, font, space};
use super::look::{icon, widgets};

const WIDTH: f32 = 340.0;
const SECONDS_SHOWN: f64 = 5.0;
const MOST_SHOWN: usize = 3;

struct Notice {
    text: String,
    /// A problem stays until it is dismissed.
    is_problem: bool,
    offer: Option<Command>,
    first_shown: Option<f64>,
}

#[derive(Default)]
pub struct Notices {
    all: Vec<Notice>,
    warned_of: Vec<String>,
}

impl Notices {
    pub fn done(&mut self, text: impl Into<String>) {
        self.add(text.into(), false, None);
    }

    /// With a button for what the user may want next.
    pub fn done_offering(&mut self, text: impl Into<String>, offer: Command) {
        self.add(text.into(), false, Some(offer));
    }

    pub fn problem(&mut self, text: impl Into<String>) {
        self.add(text.into(), true, None);
    }

    /// A problem that would come up with every day browsed, such as a full cache, is told once.
    pub fn warning(&mut self, text: String) {
        if !self.warned_of.contains(&text) {
            self.warned_of.push(text.clone());
            self.problem(text);
        }
    }

    fn add(&mut self, text: String, is_problem: bool, offer: Option<Command>) {
        let text = widgets::sentence(&text);
        self.all.retain(|notice| notice.text != text && (notice.is_problem || is_problem));
        self.all.push(Notice { text, is_problem, offer, first_shown: None });
    }
}

impl App {
    pub(super) fn show_notices(&mut self, ui: &Ui) {
        let now = ui.input(|input| input.time);
        let seconds_left = |notice: &mut Notice| {
            let shown_for =
                if notice.offer.is_some() { 2.0 * SECONDS_SHOWN } else { SECONDS_SHOWN };
            *notice.first_shown.get_or_insert(now) + shown_for - now
        };
        self.notices.all.retain_mut(|notice| notice.is_problem || seconds_left(notice) > 0.0);
        if let Some(notice) = self.notices.all.iter_mut().find(|notice| !notice.is_problem) {
            ui.ctx().request_repaint_after(Duration::from_secs_f64(seconds_left(notice).max(0.05)));
        }
        if self.notices.all.is_empty() && self.jobs.long.is_empty() {
            return;
        }
        let corner = vec2(-space::WIDE, -space::BAR_HEIGHT - space::SNUG);
        Area::new(Id::unique("notices"))
            .order(Order::Foreground)
            .anchor(Align2::RIGHT_BOTTOM, corner)
            .show(ui.ctx(), |ui| {
                self.job_cards(ui);
                for index in (0..self.notices.all.len().min(MOST_SHOWN)).rev() {
                    self.notice_card(ui, index);
                }
            });
    }

    fn job_cards(&self, ui: &mut Ui) {
        for job in &self.jobs.long {
            card(ui, |ui| {
                widgets::from_the_right(ui, |ui| {
                    if ui.add(Button::new("Cancel").weight(Weight::Quiet)).clicked() {
                        job.progress.cancel();
                    }
                    ui.with_layout(egui::Layout::left_to_right(egui::Align::Center), |ui| {
                        ui.add(Label::new(&job.name).truncate())
                    });
                });
                if job.total > 0 {
                    let share = job.progress.done() as f32 / job.total as f32;
                    ui.add(ProgressBar::new(share).desired_height(space::TIGHT))
                        .accessible_name("Progress");
                }
            });
            ui.ctx().request_repaint_after(Duration::from_millis(200));
        }
    }

    fn notice_card(&mut self, ui: &mut Ui, index: usize) {
        let Some(notice) = self.notices.all.get(index) else { return };
        let (colors, mut dismissed, mut taken) = (theme::colors(ui), false, None);
        let (symbol, color) = if notice.is_problem {
            (icon::WARNING_CIRCLE, colors.danger)
        } else {
            (icon::CHECK_CIRCLE, colors.accent)
        };
        card(ui, |ui| {
            ui.horizontal_top(|ui| {
                let (rect, _) =
                    ui.allocate_exact_size(vec2(20.0, space::CONTROL_HEIGHT), egui::Sense::hover());
                ui.painter().text(
                    rect.center(),
                    Align2::CENTER_CENTER,
                    symbol,
                    font::icon(),
                    color,
                );
                ui.vertical(|ui| {
                    ui.set_width(ui.available_width() - space::CONTROL_HEIGHT - space::SNUG);
                    ui.add_space(6.0);
                    ui.add(Label::new(RichText::new(&notice.text)).wrap());
                    taken = notice
                        .offer
                        .filter(|offer| ui.add(Button::new(offer.spec().label)).clicked());
                });
                dismissed = ui.add(Button::icon_only(icon::X, "Dismiss")).clicked();
            });
        });
        if dismissed || taken.is_some() {
            self.notices.all.remove(index);
        }
        if let Some(command) = taken {
            self.run(command);
        }
    }
}

fn card(ui: &mut Ui, add: impl FnOnce(&mut Ui)) {
    widgets::card(ui, 10).show(ui, |ui| {
        ui.set_width(WIDTH);
        add(ui);
    });
}
