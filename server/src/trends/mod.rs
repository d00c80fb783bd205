//! A supplier's record over time. Each signed lot is boiled down to its [`Figures`] as it is signed, and everything
//! here works from those.

mod figures;
mod scorecard;
mod shift;
mod spread;

use inspection::Message;

pub use figures::{Cause, Figures, Located, Units};
pub use scorecard::{Bar, Capability, Period, Totals, capability, ninths, pareto};
pub use shift::Shift;
pub use spread::{Quantity, Spread};

use crate::error::Result;
use crate::lots::Lot;
use crate::store::{Db, Tx, trends};

/// Call in the transaction that made a revision of a signed lot's report. A reopened lot keeps the figures it was
/// signed with until it is signed again, so reopening hides no rejection.
pub async fn index(tx: &mut Tx, lot: &Lot) -> Result<()> {
    let figures = figures(tx, lot).await?;
    trends::put(tx, lot, &figures).await
}

/// The lot as it stands, held against the part's lots that were signed before it.
pub async fn figures(db: &mut Db, lot: &Lot) -> Result<Figures> {
    let mut figures = Figures::of(lot);
    let before = lot.revisions.first().map_or(i64::MAX, |first| first.seq);
    let history = trends::readings_before(db, &lot.receipt.part, before, shift::HISTORY).await?;
    for (quantity, spread) in &figures.readings {
        let earlier: Vec<&Spread> = history.iter().filter_map(|readings| readings.get(quantity)).collect();
        figures.shifts.extend(shift::find(*quantity, spread, &earlier));
    }
    Ok(figures)
}

/// A sentence for each reading in which this lot, signed or not, has moved away from the part's history.
pub async fn shifts(db: &mut Db, lot: &Lot) -> Result<Vec<Message>> {
    let stored = if lot.signed.is_some() { trends::of_lot(db, lot.id).await? } else { None };
    let figures = match stored {
        Some(figures) => figures,
        None => figures(db, lot).await?,
    };
    Ok(figures.shifts.iter().map(Shift::sentence).collect())
}

#[cfg(test)]
mod tests;
