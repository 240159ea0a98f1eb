//! From keys, buttons and menu rows to commands.

use egui::{Event, FocusDirection, Key, Modifiers, Popup, Response, Ui};

use super::command::Command;
use super::look::button::Button;
use super::{App, View};

impl App {
    /// Runs the commands whose keys were pressed, unless something else has the keyboard.
    pub(super) fn handle_keys(&mut self) {
        let ctx = self.ctx.clone();
        // Escape has already taken the focus from a text field by now, and should do no more.
        if self.dialog.is_some() || self.was_typing || Popup::is_any_open(&ctx) {
            return;
        }
        let focused = ctx.memory(|memory| memory.focused());
        // In the explorer, the focus may be on a slider.
        let focus_takes_arrows = focused.is_some() && !self.view.is_calendar();
        for event in ctx.input(|input| input.events.clone()) {
            let (key, modifiers) = match event {
                Event::Key { key: Key::Enter, .. } if focused.is_some() => continue,
                Event::Key {
                    key: Key::ArrowLeft | Key::ArrowRight | Key::ArrowUp | Key::ArrowDown,
                    ..
                } if focus_takes_arrows => continue,
                Event::Key { key, modifiers, pressed: true, .. } => (key, modifiers),
                Event::Copy => (Key::C, Modifiers::COMMAND),
                Event::Paste(ref text) if self.view == View::Explore => {
                    self.paste_place(text);
                    continue;
                }
                _ => continue,
            };
            if let Some(&command) = Command::ALL
                .iter()
                .find(|&&command| command.answers_to(key, modifiers) && self.can(command))
            {
                // Or an arrow would move the focus too, and a letter land in the dialog that it opens.
                ctx.memory_mut(|memory| memory.move_focus(FocusDirection::None));
                ctx.input_mut(|input| {
                    input.events.retain(|other| *other != event && !matches!(other, Event::Text(_)))
                });
                self.run(command);
            }
        }
    }

    /// A command as its icon alone.
    pub(super) fn icon_button(&mut self, ui: &mut Ui, command: Command) {
        let spec = command.spec();
        self.command_button(ui, command, Button::icon_only(spec.icon, spec.label));
    }

    /// A command as any button, with its key in the tooltip.
    pub(super) fn command_button(&mut self, ui: &mut Ui, command: Command, button: Button<'_>) {
        let tooltip = format!("{}   {}", command.spec().label, command.key_text(ui.ctx()));
        self.add_command(ui, command, button).on_hover_text(tooltip.trim_end());
    }

    pub(super) fn menu_row(&mut self, ui: &mut Ui, command: Command) {
        if self
            .add_command(ui, command, labeled(command).in_menu(command.key_text(ui.ctx())))
            .clicked()
        {
            ui.close();
        }
    }

    fn add_command(&mut self, ui: &mut Ui, command: Command, button: Button<'_>) -> Response {
        let on = self.is_on(command);
        let response = ui.add_enabled(
            self.can(command),
            button.on(on).starred(command == Command::Favourite && on == Some(true)),
        );
        if response.clicked() {
            self.run(command);
        }
        response
    }
}

/// A command's icon and label.
pub fn labeled(command: Command) -> Button<'static> {
    Button::new(command.spec().label).icon(command.spec().icon)
}
