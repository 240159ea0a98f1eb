//! Finding and mending damage in the cache.

use std::collections::BTreeSet;
use std::time::Duration;
use std::{fmt, fs};

use anyhow::Result;
use chrono::NaiveDate;
use rayon::prelude::*;

use super::metadata::{Metadata, Stored};
use super::{Cache, Found};
use crate::engine::Progress;
use crate::store::atomic;

/// No living writer keeps a draft this long.
const ABANDONED_AFTER: Duration = Duration::from_secs(60);

pub enum Fault {
    Metadata(anyhow::Error),
    Picture(NaiveDate, anyhow::Error),
    NoPicture(NaiveDate),
    WrongEntry(NaiveDate),
    AbandonedDraft(String),
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Metadata(cause) => write!(f, "metadata.json is damaged: {cause}"),
            Self::Picture(date, cause) => write!(f, "{date}.png is damaged: {cause}"),
            Self::NoPicture(date) => write!(f, "{date}.png is in the metadata but missing"),
            Self::WrongEntry(date) => write!(f, "{date}.png has no right entry in the metadata"),
            Self::AbandonedDraft(name) => write!(f, "{name} is left from an interrupted write"),
        }
    }
}

impl Cache {
    /// Reads everything and changes nothing.
    pub fn verify(&self) -> Result<Vec<Fault>> {
        let mut faults = Vec::new();
        let mut dates = BTreeSet::from_iter(self.dates()?);
        let metadata = match Metadata::read(&self.metadata_path())? {
            Stored::Whole(metadata) => Some(metadata),
            Stored::Missing => Some(self.adoptable()?),
            Stored::Damaged(cause) => {
                faults.push(Fault::Metadata(cause));
                None
            }
        };
        dates.extend(metadata.iter().flat_map(Metadata::dates));
        let fault_of = |&date: &NaiveDate| {
            Ok(match self.find(date)? {
                Found::Whole(picture) => metadata
                    .as_ref()
                    .and_then(|all| all.mended(date, picture.origin))
                    .map(|_| Fault::WrongEntry(date)),
                Found::Missing => Some(Fault::NoPicture(date)),
                Found::Damaged(cause) => Some(Fault::Picture(date, cause)),
            })
        };
        faults.extend(
            dates.par_iter().map(fault_of).collect::<Result<Vec<_>>>()?.into_iter().flatten(),
        );

        let age =
            |name: &str| fs::metadata(self.folder.join(name)).ok()?.modified().ok()?.elapsed().ok();
        let abandoned = |name: &String| atomic::is_draft(name) && age(name) > Some(ABANDONED_AFTER);
        faults.extend(self.file_names()?.into_iter().filter(abandoned).map(Fault::AbandonedDraft));
        Ok(faults)
    }

    pub fn repair(&self, faults: &[Fault]) -> Result<()> {
        let mut pictures = Vec::new();
        for fault in faults {
            match fault {
                Fault::Picture(date, _) | Fault::NoPicture(date) | Fault::WrongEntry(date) => {
                    pictures
                        .push((*date, self.store_picture(*date, &Progress::default())?.0.origin));
                }
                Fault::AbandonedDraft(name) => fs::remove_file(self.folder.join(name))
                    .map_err(|error| self.write_error(&error))?,
                Fault::Metadata(_) => {}
            }
        }
        self.record(&pictures)
    }
}
