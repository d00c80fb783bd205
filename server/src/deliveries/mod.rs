//! Deliveries that purchasing expects: imported from a file, and then received as lots or withdrawn.

pub mod file;
mod import;

use chrono::NaiveDate;
use inspection::{Message, message};
use serde::{Deserialize, Serialize};

pub use import::{Previewed, Standing, import, preview};

use crate::error::{Error, Result};
use crate::form::Fields;
use crate::lots::{Lot, LotId};
use crate::people::Person;
use crate::store::deliveries::{self, Listed};
use crate::store::{Db, Store, Tx, acts};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, sqlx::FromRow)]
pub struct Expected {
    pub supplier: String,
    /// As the criteria spell it.
    pub part: String,
    pub quantity: u32,
    #[sqlx(rename = "purchase_order")]
    pub order: String,
    pub due: Option<NaiveDate>,
    pub supplier_lot: String,
    pub date_code: String,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum DeliveryAct {
    /// The deliveries are numbered on from `first`.
    DeliveriesImported {
        file: String,
        first: i64,
        deliveries: Vec<Expected>,
    },
    DeliveryReceived {
        lot: LotId,
    },
    DeliveryWithdrawn {
        reason: String,
    },
}

impl Listed {
    /// The receiving form, filled in.
    pub fn receive_path(&self) -> String {
        let Expected { supplier, part, quantity, order, supplier_lot, date_code, .. } = &self.expected;
        let query = [
            ("supplier", supplier),
            ("part", part),
            ("quantity", &quantity.to_string()),
            ("order", order),
            ("supplier_lot", supplier_lot),
            ("date_code", date_code),
            ("expected", &self.delivery_id.to_string()),
        ];
        format!("/receive?{}", serde_urlencoded::to_string(query).unwrap_or_default())
    }

    /// Why it is no longer expected, if it is not.
    pub fn ended(&self) -> Option<Message> {
        let name = self.ended_by.as_ref()?;
        Some(match self.lot_id {
            Some(lot) => message!("deliveries-already-received", lot = lot, name = name),
            None => message!("deliveries-already-withdrawn", name = name),
        })
    }
}

/// The delivery, or why it cannot be received any more.
pub async fn still_expected(db: &mut Db, id: i64) -> Result<Listed> {
    let delivery = deliveries::by_id(db, id).await?;
    delivery.ended().map_or(Ok(delivery), |why| Err(why.into()))
}

/// Call inside the transaction that receives `lot`. The quantity may differ, and so may the supplier's spelling.
pub async fn fulfil(tx: &mut Tx, by: &Person, id: i64, lot: &Lot) -> Result<()> {
    let part = still_expected(tx, id).await?.expected.part;
    if part != lot.receipt.part {
        return Err(Error::field("part", message!("deliveries-other-part", part = part)));
    }
    let stamp = acts::append(tx, by, &subject(id), &DeliveryAct::DeliveryReceived { lot: lot.id }).await?;
    deliveries::end(tx, id, stamp.seq, Some(lot.id)).await
}

/// Fields: `reason`.
pub async fn withdraw(store: &Store, by: &Person, id: i64, fields: &Fields) -> Result<()> {
    let mut tx = store.write().await?;
    still_expected(&mut tx, id).await?;
    let act = DeliveryAct::DeliveryWithdrawn { reason: fields.reason()? };
    let stamp = acts::append(&mut tx, by, &subject(id), &act).await?;
    deliveries::end(&mut tx, id, stamp.seq, None).await?;
    tx.commit().await
}

fn subject(id: i64) -> String {
    format!("delivery:{id}")
}
