//! The gallery's scenes in the window: loading, saving, renaming and deleting.

use anyhow::Result;

use super::App;
use super::command::Command;
use crate::store::gallery::{Gallery, Item};

#[derive(Default)]
pub struct Shelf {
    /// Newest first. `None` until it has been read.
    items: Option<Vec<Item>>,
    pub query: String,
    /// The positions of the items that match the query.
    pub matches: Vec<usize>,
    pub chosen: Option<String>,
    /// For undo, the latest last.
    pub deleted: Vec<String>,
}

impl Shelf {
    pub fn items(&self) -> Option<&[Item]> {
        self.items.as_deref()
    }

    pub fn chosen_item(&self) -> Option<&Item> {
        self.matching().find(|item| self.chosen.as_ref() == Some(&item.id))
    }

    pub fn matching(&self) -> impl Iterator<Item = &Item> {
        self.matches.iter().filter_map(|&index| self.items.as_ref()?.get(index))
    }

    /// Every word of the query must be in the name.
    pub fn search(&mut self) {
        let query = self.query.to_lowercase();
        let fits = |item: &Item| {
            query.split_whitespace().all(|word| item.name.to_lowercase().contains(word))
        };
        self.matches = self
            .items
            .iter()
            .flatten()
            .enumerate()
            .filter(|(_, item)| fits(item))
            .map(|(index, _)| index)
            .collect();
        if self.chosen_item().is_none() {
            let first = self.matching().next().map(|item| item.id.clone());
            self.chosen = first;
        }
    }
}

impl App {
    /// Makes a change, then reads the gallery anew, which brings in other windows' changes too.
    pub(super) fn change_gallery(
        &self,
        change: impl FnOnce(&Gallery) -> Result<()> + Send + 'static,
        then: impl FnOnce(&mut Self) + Send + 'static,
    ) {
        let gallery = self.gallery.clone();
        self.jobs.in_order(
            move || change(&gallery).map(|()| gallery.list()),
            |app, items| {
                app.shelf.items = Some(items);
                then(app);
                app.shelf.search();
            },
        );
    }

    pub(super) fn save_scene(&mut self, name: String) {
        let Some(explorer) = &mut self.explorer else { return };
        explorer.name.clone_from(&name);
        let (scene, now, gallery) =
            (explorer.scene().clone(), (self.system.clock.now)(), self.gallery.clone());
        self.jobs.in_order(
            move || gallery.save(&name, &scene, now),
            |app, item| {
                app.notices.done_offering(format!("Saved {}", item.name), Command::GalleryView);
                app.shelf.chosen = Some(item.id);
            },
        );
    }

    pub(super) fn rename_scene(&mut self, id: String, name: String) {
        self.change_gallery(move |gallery| gallery.rename(&id, &name), |_| ());
    }

    pub(super) fn delete_scene(&mut self) {
        let Some(Item { id, name, .. }) = self.shelf.chosen_item().cloned() else { return };
        let to_delete = id.clone();
        self.change_gallery(
            move |gallery| gallery.delete(&to_delete),
            move |app| {
                app.shelf.deleted.push(id);
                app.notices.done_offering(format!("Deleted {name}"), Command::Undelete);
            },
        );
    }

    pub(super) fn undelete_scene(&mut self) {
        if let Some(id) = self.shelf.deleted.pop() {
            let restored = id.clone();
            self.change_gallery(
                move |gallery| gallery.undelete(&id),
                |app| app.shelf.chosen = Some(restored),
            );
        }
    }
}
