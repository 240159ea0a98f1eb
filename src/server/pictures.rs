//! Getting a picture to send: from the cache if it is there, or else by way of the queue.

use std::collections::HashMap;
use std::fs::File;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::SystemTime;

use anyhow::Result;
use chrono::NaiveDate;

use super::Site;
use super::queue::{Done, Queue};
use super::reply::{Content, Refusal, Tag};
use crate::engine::{Progress, Size};
use crate::formats::{jpeg, png, text};
use crate::store::cache;

const THUMBNAIL_SIDE: u32 = 160;

#[derive(Clone, Copy, PartialEq)]
enum Wanted {
    /// And whether to store it. That changes as days pass, and then a remembered copy will not do.
    Picture(NaiveDate, bool),
    Thumbnail(NaiveDate),
}

/// A file's length and time, which tell that it is still the one that was checked.
type Stamp = (u64, SystemTime);

pub struct Pictures {
    pub site: Site,
    queue: Queue<Wanted, Result<Content, Refusal>>,
    /// Checking a PNG takes many times longer than sending it, so it is done once a file.
    checked: Mutex<HashMap<NaiveDate, (Stamp, Tag)>>,
}

impl Pictures {
    pub fn new(site: Site) -> Self {
        Self { site, queue: Queue::new(), checked: Mutex::default() }
    }

    pub async fn picture(self: &Arc<Self>, date: NaiveDate) -> Result<Content, Refusal> {
        let pictures = self.clone();
        if let Ok(Some(found)) = tokio::task::spawn_blocking(move || pictures.cached(date)).await {
            return Ok(found);
        }
        self.queued(Wanted::Picture(date, self.site.stored_days.include(date, self.site.today())))
            .await
    }

    pub async fn thumbnail(&self, date: NaiveDate) -> Result<Content, Refusal> {
        self.queued(Wanted::Thumbnail(date)).await
    }

    async fn queued(&self, wanted: Wanted) -> Result<Content, Refusal> {
        self.queue.request(wanted).await.unwrap_or(Err(Refusal::Busy))
    }

    pub fn draw_until_closed(&self) {
        self.queue.work(|wanted| {
            let made = match wanted {
                Wanted::Picture(date, store) => self.draw_picture(date, store),
                Wanted::Thumbnail(date) => self.draw_thumbnail(date),
            };
            let remember = made.is_ok() && !matches!(wanted, Wanted::Picture(_, true));
            Done { result: made.map(Content::new).map_err(|error| self.failure(&error)), remember }
        });
    }

    pub fn close(&self) {
        self.queue.close();
    }

    /// Tells the cause to whoever runs the server. It may name paths, so a visitor does not see it.
    pub fn failure(&self, error: &anyhow::Error) -> Refusal {
        (self.site.warn)(format!("{error:#}"));
        Refusal::Failed
    }

    /// The cached picture, if it is whole. A damaged one is mended by storing it again.
    fn cached(&self, date: NaiveDate) -> Option<Content> {
        let file = File::open(self.site.cache.path(date)).ok()?;
        let stamp = file.metadata().and_then(|facts| Ok((facts.len(), facts.modified()?))).ok()?;
        let bytes = text::read_limited(file).ok()?;
        let checked = || self.checked.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, tag)) = checked().get(&date).filter(|(known, _)| *known == stamp) {
            return Some(Content { bytes: bytes.into(), tag: *tag });
        }
        png::check(&bytes, Size::DAILY).ok()?;
        let content = Content::new(bytes);
        checked().insert(date, (stamp, content.tag));
        Some(content)
    }

    fn draw_picture(&self, date: NaiveDate, store: bool) -> Result<Vec<u8>> {
        let progress = Progress::default();
        Ok(if store {
            self.site.cache.picture(date, &progress)
        } else {
            cache::draw(date, &progress)
        }?
        .png)
    }

    fn draw_thumbnail(&self, date: NaiveDate) -> Result<Vec<u8>> {
        let pixels = self.site.cache.thumbnail(date, THUMBNAIL_SIDE, &Progress::default())?;
        let mut bytes = Vec::new();
        jpeg::write_pixels(&mut bytes, &pixels, Size::clamped(THUMBNAIL_SIDE, THUMBNAIL_SIDE))?;
        Ok(bytes)
    }
}
