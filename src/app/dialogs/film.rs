//! Making a zoom film.

use egui::{DragValue, Ui};

use super::destination::{self, DestinationField};
use super::{Dialog, Then};
use crate::app::App;
use crate::app::look::widgets::{self, field};
use crate::engine::{Scene, Size};
use crate::export::{Film, MOST_FRAMES};

#[derive(Clone)]
pub struct Form {
    scene: Scene,
    stem: String,
    film: Film,
    ends_here: bool,
    as_gif: bool,
    pub destination: DestinationField,
}

impl Form {
    pub fn new(scene: Scene, name: &str) -> Self {
        Self {
            scene,
            stem: destination::file_stem(name),
            film: Film::default(),
            ends_here: false,
            as_gif: true,
            destination: Default::default(),
        }
    }

    /// The first frame's scene, and the film from there.
    fn plan(&self) -> (Scene, Film) {
        if self.ends_here {
            self.film.ending_at(&self.scene)
        } else {
            (self.scene.clone(), self.film)
        }
    }
}

impl App {
    pub(super) fn film_dialog(&mut self, ui: &mut Ui, form: &mut Form) -> Then {
        field(ui, "This view is", |ui| {
            widgets::segments(ui, &mut form.ends_here, &[(false, "The start"), (true, "The end")])
        });
        let film = &mut form.film;
        field(ui, "Frames", |ui| {
            ui.add(DragValue::new(&mut film.frames).range(1..=MOST_FRAMES))
                .accessible_name("Frames");
            ui.add(DragValue::new(&mut film.delay_ms).range(20..=10_000).suffix(" ms apart"))
                .accessible_name("Delay");
            if !form.ends_here {
                ui.add(
                    DragValue::new(&mut film.zoom)
                        .range(1.001..=10.0)
                        .speed(0.002)
                        .prefix("×")
                        .suffix(" each"),
                )
                .accessible_name("Zoom");
            }
        });
        let mut sides = [film.size.width(), film.size.height()];
        field(ui, "Size", |ui| widgets::size_fields(ui, &mut sides));
        film.size = Size::clamped(sides[0], sides[1]);
        field(ui, "Format", |ui| {
            widgets::segments(
                ui,
                &mut form.as_gif,
                &[(true, "Looping GIF"), (false, "Numbered PNGs")],
            )
        });

        let name = format!("{}-zoom.{}", form.stem, if form.as_gif { "gif" } else { "png" });
        let Some(destination) =
            self.destination_field(ui, &mut form.destination, &name, "Make the film")
        else {
            return Then::Stay;
        };
        let (scene, film) = form.plan();
        self.write_from_dialog(
            Dialog::Film(Box::new(form.clone())),
            destination,
            film.rows(),
            move |destination, progress| film.write(&scene, destination, progress),
        );
        Then::Close
    }
}
