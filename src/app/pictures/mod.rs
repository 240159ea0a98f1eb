//! The pictures on screen. Each frame says what it wants; what it stops wanting is dropped.

mod load;
mod queue;

use std::collections::HashMap;
use std::sync::Arc;

use egui::{TextureHandle, TextureId};

pub use self::load::{Shelves, Want, color_image};
use self::queue::Queue;
use crate::store::cache::Entry;

/// Textures that are no longer on screen are kept up to this size, for going back.
const KEPT_BYTES: usize = 24 << 20;

pub struct Loaded {
    pub texture: TextureHandle,
    /// The metadata of a picture that the web service drew and that we would draw differently.
    pub service_entry: Option<Entry>,
}

struct Slot {
    /// `None` after a failure, which is not tried again.
    loaded: Option<Loaded>,
    last_wanted: u64,
}

pub struct Pictures {
    queue: Arc<Queue>,
    slots: HashMap<Want, Slot>,
    missing: Vec<Want>,
    frame: u64,
}

impl Pictures {
    pub fn new(ctx: &egui::Context, shelves: &Shelves) -> Self {
        Self {
            queue: Queue::start(ctx, shelves),
            slots: HashMap::new(),
            missing: Vec::new(),
            frame: 0,
        }
    }

    /// Takes in what has arrived, and returns the messages of what failed.
    pub fn begin_frame(&mut self) -> Vec<String> {
        self.frame += 1;
        self.missing.clear();
        let mut failures = Vec::new();
        for (want, outcome) in self.queue.take_finished() {
            let loaded = outcome.map_err(|error| failures.push(format!("{error:#}"))).ok();
            self.slots.insert(want, Slot { loaded, last_wanted: self.frame });
        }
        failures
    }

    /// The picture if it is here. If not, it is sent for.
    pub fn want(&mut self, want: Want) -> Option<&Loaded> {
        let Some(slot) = self.slots.get_mut(&want) else {
            self.missing.push(want);
            return None;
        };
        slot.last_wanted = self.frame;
        slot.loaded.as_ref()
    }

    pub fn texture(&mut self, want: Want) -> Option<TextureId> {
        self.want(want).map(|loaded| loaded.texture.id())
    }

    /// Any picture that is already here and passes for the one still to come.
    pub fn stand_in(&self, fits: impl Fn(&Want) -> bool) -> Option<TextureId> {
        let textures = self
            .slots
            .iter()
            .filter(|(want, _)| fits(want))
            .filter_map(|(_, slot)| slot.loaded.as_ref());
        textures
            .map(|loaded| &loaded.texture)
            .max_by_key(|texture| texture.byte_size())
            .map(TextureHandle::id)
    }

    /// `chosen` is loaded before anything else begins.
    pub fn end_frame(&mut self, chosen: &Want) {
        self.missing.sort_by_key(|want| if want == chosen { 0 } else { want.turn() });
        self.queue.set_wishes(&self.missing, chosen);

        let bytes =
            |slot: &Slot| slot.loaded.as_ref().map_or(1 << 10, |loaded| loaded.texture.byte_size());
        let mut unseen: Vec<_> = self
            .slots
            .values()
            .filter(|slot| slot.last_wanted < self.frame)
            .map(|slot| (slot.last_wanted, bytes(slot)))
            .collect();
        unseen.sort_unstable_by(|a, b| b.cmp(a));
        let mut kept = 0;
        let first_too_many = unseen.into_iter().find(|(_, bytes)| {
            kept += bytes;
            kept > KEPT_BYTES
        });
        if let Some((too_old, _)) = first_too_many {
            self.slots.retain(|_, slot| slot.last_wanted > too_old);
        }
    }

    #[cfg(test)]
    pub fn is_settled(&self) -> bool {
        self.missing.is_empty()
    }
}

impl Drop for Pictures {
    fn drop(&mut self) {
        self.queue.close();
    }
}
