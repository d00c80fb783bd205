//! Rejected goods that come back. They count in no history, so they must really be the goods that were rejected.

use inspection::sampling::Verdict;
use inspection::{Message, message};

use super::receive::Delivery;
use super::{Lot, LotId, Lots, Route, Stage};
use crate::error::{Error, Result};
use crate::store::Db;
use crate::store::lots::{self, Filter};
use crate::store::suppliers::Supplier;

/// Of one supplier's lot number, the latest deliveries that are looked at.
const TWINS_SEARCHED: u32 = 20;

impl Lots {
    /// The first lot of the goods that were rejected as lot `id`.
    pub(super) async fn first_of(
        &self,
        db: &mut Db,
        id: LotId,
        supplier: Option<&Supplier>,
        delivery: &Delivery,
    ) -> Result<LotId> {
        let fault = |why: Message| Err(Error::field("resubmits", why));
        let earlier = match self.load(db, id).await {
            Err(Error::NotFound(why)) => return fault(why),
            loaded => loaded?,
        };
        let receipt = &earlier.receipt;
        if earlier.verdict() != Some(Verdict::Rejected) {
            return fault(message!("receive-resubmits-not-rejected", lot = id));
        }
        if Some(&receipt.supplier) != supplier || receipt.part != delivery.criteria.part.number {
            let (supplier, part) = (&receipt.supplier.name, &receipt.part);
            return fault(message!("receive-resubmits-other", lot = id, supplier = supplier, part = part));
        }
        let first = self.load(db, receipt.resubmits.unwrap_or(id)).await?;
        let left = self.still_to_come_back(db, &first).await?;
        if delivery.quantity > left {
            return fault(message!("receive-resubmits-more", lot = first.id, quantity = left));
        }
        Ok(first.id)
    }

    async fn still_to_come_back(&self, db: &mut Db, first: &Lot) -> Result<u32> {
        let mut left = first.receipt.quantity.saturating_sub(first.units_kept());
        for again in
            lots::list(db, &Filter { resubmits: Some(first.id), ..Filter::default() }, u32::MAX).await?
        {
            left = left.saturating_sub(self.load(db, again.lot_id).await?.units_kept());
        }
        Ok(left)
    }
}

impl Lot {
    /// Units that cannot be delivered again: they are here, in use or scrapped.
    fn units_kept(&self) -> u32 {
        match (self.stage(), self.verdict(), self.disposition()) {
            (Stage::Cancelled, ..) | (_, Some(Verdict::Rejected), None) => 0,
            (_, _, Some(disposition)) => [Route::Stock, Route::Concession, Route::Scrap]
                .map(|route| disposition.what.to(route))
                .iter()
                .sum(),
            _ => self.receipt.quantity,
        }
    }
}

/// Warns if goods with this supplier's lot number were rejected before the lot `before`. They may be a second
/// delivery from one production lot, or the same cartons sent again in the hope of a luckier sample.
pub async fn rejected_twin(
    db: &mut Db,
    supplier: &Supplier,
    part: &str,
    supplier_lot: &str,
    before: Option<LotId>,
) -> Result<Option<Message>> {
    if supplier_lot.is_empty() {
        return Ok(None);
    }
    let filter = Filter {
        words: vec![supplier_lot.to_owned()],
        supplier_id: Some(supplier.id),
        part: Some(part.to_owned()),
        verdict: Some(Verdict::Rejected),
        older_than: before,
        ..Filter::default()
    };
    let rejected = lots::list(db, &filter, TWINS_SEARCHED).await?;
    let twin = rejected.iter().find(|lot| lot.supplier_lot.eq_ignore_ascii_case(supplier_lot));
    Ok(twin.map(|twin| message!("receive-rejected-twin", lot = twin.lot_id, number = supplier_lot)))
}
