//! What the lot page and the sign-off page both say about a lot, beyond its own record.

use inspection::sampling::Step;
use inspection::{Class, Message};

use crate::error::Result;
use crate::lots::{Lot, Receipt, Stage, resubmission, streams};
use crate::store::Db;
use crate::trends;

pub struct Standing {
    /// Why it cannot be signed yet.
    pub waits_for: Option<Message>,
    pub rejected_twin: Option<Message>,
    /// Readings that have moved away from the part's history.
    pub shifts: Vec<Message>,
    pub effects: Vec<(Class, Step)>,
}

impl Standing {
    pub async fn of(db: &mut Db, lot: &Lot) -> Result<Self> {
        let Receipt { supplier, part, supplier_lot, resubmits, .. } = &lot.receipt;
        let rejected_twin = match (lot.stage(), resubmits) {
            (Stage::Open, None) => {
                resubmission::rejected_twin(db, supplier, part, supplier_lot, Some(lot.id)).await?
            }
            _ => None,
        };
        Ok(Self {
            waits_for: lot.waits_for(db).await?,
            rejected_twin,
            shifts: trends::shifts(db, lot).await?,
            effects: streams::effects(db, lot).await?,
        })
    }
}
