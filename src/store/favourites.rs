//! The days that the user has marked.

use std::collections::BTreeSet;

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};

use super::document::Content;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Favourites {
    pub dates: BTreeSet<NaiveDate>,
}

impl Favourites {
    pub fn set(&mut self, date: NaiveDate, favourite: bool) {
        if favourite {
            self.dates.insert(date);
        } else {
            self.dates.remove(&date);
        }
    }
}

impl Content for Favourites {
    const FILE_NAME: &str = "favourites.json";
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::opened_whole;

    #[test]
    fn version_1_opens_whole() {
        assert_eq!(opened_whole::<Favourites>("data").dates.len(), 2);
    }
}
