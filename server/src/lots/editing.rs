//! A lot inside a write transaction.

use super::{Act, Lot, streams};
use crate::error::Result;
use crate::people::Person;
use crate::store::acts::{self, Stamp};
use crate::store::{Tx, lots};
use crate::trends;

pub struct Editing<'a> {
    pub tx: &'a mut Tx,
    pub by: &'a Person,
    lot: Lot,
    /// How many revisions its report had before this transaction.
    revisions_before: usize,
}

impl<'a> Editing<'a> {
    pub fn new(tx: &'a mut Tx, by: &'a Person, lot: Lot) -> Self {
        Self { tx, by, revisions_before: lot.revisions.len(), lot }
    }

    /// The act must come from one of the lot's rules, asked just now.
    pub async fn record(&mut self, act: Act) -> Result<Stamp> {
        let stamp = acts::append(self.tx, self.by, &self.lot.id.subject(), &act).await?;
        let fixes_counts = matches!(act, Act::Signed { .. } | Act::Ruled { tally: Some(_), .. });
        self.lot.apply(stamp.clone(), act);
        if fixes_counts {
            streams::take_lot(self.tx, &self.lot).await?;
        }
        Ok(stamp)
    }

    /// Updates the indexes. The lot that comes back must not be shown before the commit.
    pub async fn finish(self) -> Result<Lot> {
        lots::index(self.tx, &self.lot).await?;
        if self.lot.signed.is_some() && self.lot.revisions.len() > self.revisions_before {
            trends::index(self.tx, &self.lot).await?;
        }
        Ok(self.lot)
    }

    pub(super) fn split(&mut self) -> (&mut Tx, &Lot) {
        (self.tx, &self.lot)
    }
}

impl std::ops::Deref for Editing<'_> {
    type Target = Lot;

    fn deref(&self) -> &Lot {
        &self.lot
    }
}
