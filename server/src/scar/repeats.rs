//! Clauses that the same supplier's rejected lots have failed before.

use chrono::Months;
use inspection::{Arg, Message, Wording, message};
use serde::{Deserialize, Serialize};

use super::ScarId;
use crate::error::Result;
use crate::lots::{Lot, LotId};
use crate::store::{Db, scar, trends};

const LOOK_BACK: Months = Months::new(24);
/// The latest, for each clause.
const LOTS_NAMED: usize = 5;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Repeat {
    pub clause: String,
    pub title: Wording,
    pub times: usize,
    pub earlier: Vec<Earlier>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Earlier {
    pub lot: LotId,
    pub scar: Option<ScarId>,
    /// That request had been closed when this lot came in, so its action did not hold.
    pub was_closed: bool,
}

impl Repeat {
    pub fn sentence(&self) -> Message {
        let named = self.earlier.iter().map(|Earlier { lot, scar, was_closed }| match scar {
            None => Arg::from(lot),
            Some(scar) if *was_closed => {
                message!("scar-earlier-closed", lot = lot, scar = scar.to_string()).into()
            }
            Some(scar) => message!("scar-earlier", lot = lot, scar = scar.to_string()).into(),
        });
        let lots: Vec<Arg> = named.collect();
        message!("scar-repeats", clause = &self.clause, title = &self.title, times = self.times, lots = lots)
    }
}

/// Over all of the supplier's parts, since a vendor's clauses hold for each of them.
pub(super) async fn of(db: &mut Db, lot: &Lot) -> Result<Vec<Repeat>> {
    let signed = lot.revisions.first().map_or(lot.seq, |first| first.seq);
    let rejected =
        trends::rejected_before(db, lot.receipt.supplier.id, signed, lot.received.at - LOOK_BACK).await?;
    let mut repeats = Vec::new();
    for cause in trends::of_lot(db, lot.id).await?.unwrap_or_default().causes {
        let failed =
            rejected.iter().filter(|other| other.figures.causes.iter().any(|it| it.key() == cause.key()));
        let failed: Vec<LotId> = failed.map(|other| other.lot_id).collect();
        let mut earlier = Vec::new();
        for &other in failed.iter().take(LOTS_NAMED) {
            let scar = scar::of_lot(db, other).await?;
            let was_closed =
                scar.as_ref().and_then(|scar| scar.closed_at).is_some_and(|at| at < lot.received.at);
            earlier.push(Earlier { lot: other, scar: scar.map(|scar| scar.scar_id), was_closed });
        }
        if !failed.is_empty() {
            repeats.push(Repeat { clause: cause.clause, title: cause.title, times: failed.len(), earlier });
        }
    }
    Ok(repeats)
}
