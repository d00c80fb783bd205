//! Reading every lot and every other subject from its acts, and making the index tables again from them.

use inspection::message;
use serde::Deserialize;
use serde_json::Value;

use super::streams::Histories;
use super::{Entry, Examination, MOST_LISTED, cause_of, judging};
use crate::deliveries::DeliveryAct;
use crate::error::{Error, Result};
use crate::lots::streams::StreamAct;
use crate::lots::{Lot, LotId, UnitOfLot};
use crate::people::Role;
use crate::store::acts::Row;
use crate::store::keeping::evidence;
use crate::store::keeping::indexes::{self, Difference, REBUILT, Values};
use crate::store::keeping::releases::THIS_RELEASE;
use crate::store::streams::Key;
use crate::store::{deliveries, lots};

/// What both acts about a person say.
#[derive(Deserialize)]
struct Account {
    name: String,
    role: Role,
    #[serde(default)]
    disabled: bool,
}

/// What follows the colon of the act's subject.
fn key_of<T: std::str::FromStr>(row: &Row) -> Result<T> {
    let key = row.subject.split_once(':').and_then(|(_, key)| key.parse().ok());
    key.ok_or_else(|| Error::internal(&row.subject))
}

impl Examination {
    pub(super) async fn indexes(&mut self) -> Result<()> {
        let (ids, mut histories) = (evidence::lots(&mut self.tx).await?, Histories::default());
        for &id in &ids {
            if let Err(error) = self.lot(id, &mut histories).await {
                let words = message!("verify-lot-unreadable", lot = id, cause = cause_of(error));
                self.damage(Entry::from(words).of(Some(id)));
            }
            self.found.lots += 1;
            (self.progress)(&message!("keeping-judging"), self.found.lots, ids.len() as u64);
        }
        let kinds = [
            "person-added",
            "person-changed",
            "switching-decided",
            "deliveries-imported",
            "delivery-received",
            "delivery-withdrawn",
        ];
        for row in evidence::acts_of(&mut self.tx, &kinds).await? {
            if let Err(error) = self.index(&row, &mut histories).await {
                self.damage(Entry::at(
                    row.seq,
                    message!("verify-act-unreadable", seq = row.seq, cause = cause_of(error)),
                ));
            }
        }
        histories.replay(&mut self.tx).await?;
        for (table, left_out) in REBUILT {
            for difference in indexes::differences(&mut self.tx, table, left_out, MOST_LISTED).await? {
                self.report(table, &difference, &histories);
            }
        }
        Ok(())
    }

    async fn lot(&mut self, id: LotId, histories: &mut Histories) -> Result<()> {
        let lot = self.lots.load(&mut self.tx, id).await?;
        self.found.units += lot.units.len() as u64;
        indexes::add_supplier(&mut self.tx, &lot.receipt.supplier).await?;
        lots::index(&mut self.tx, &lot).await?;
        for (unit, serial) in lot.units.values().filter_map(|unit| Some((unit.number, unit.serial.as_ref()?)))
        {
            lots::index_serial(&mut self.tx, &lot.receipt.part, serial, UnitOfLot { lot: id, unit }).await?;
        }

        // Each verdict that was ever signed is judged again, and then whatever has happened since.
        let revisions: Vec<i64> = lot.revisions.iter().map(|revision| revision.seq).collect();
        let mut told = Vec::new();
        for seq in evidence::sign_offs(&mut self.tx, &revisions).await? {
            if seq == lot.seq {
                histories.take_lot(&lot);
            } else {
                let signed = self.lots.as_of(id, seq).await?;
                histories.take_lot(&signed);
                self.judge(&signed, &mut told);
            }
        }
        self.judge(&lot, &mut told);
        Ok(())
    }

    fn judge(&mut self, lot: &Lot, told: &mut Vec<inspection::Message>) {
        let mut differences = judging::differences(lot);
        differences.retain(|difference| !told.contains(difference));
        if differences.is_empty() {
            return;
        }
        told.extend(differences.clone());
        let seq = lot.signed.as_ref().map_or(lot.seq, |signed| signed.seq);
        if self.chain_is_whole && !self.bad_attachments.contains(&lot.receipt.criteria) {
            let release = self.release_at(seq);
            let words =
                message!("verify-rule-corrected", lot = lot.id, release = release, differences = differences);
            self.corrected(Entry::at(seq, words).of(Some(lot.id)));
        } else {
            let words = message!("verify-judged-otherwise", lot = lot.id, differences = differences);
            self.damage(Entry::at(seq, words).of(Some(lot.id)));
        }
    }

    async fn index(&mut self, row: &Row, histories: &mut Histories) -> Result<()> {
        let tx = &mut self.tx;
        if row.kind.starts_with("person-") {
            let Account { name, role, disabled } =
                serde_json::from_str(&row.body).map_err(Error::internal)?;
            return indexes::set_person(tx, &key_of::<String>(row)?, &name, role, disabled).await;
        }
        if row.kind == "switching-decided" {
            let (_, StreamAct::SwitchingDecided { part, class, decision, .. }) = row.decode()?;
            let key = Key { supplier_id: key_of(row)?, part: &part, class };
            histories.take_decision(key, row.seq, decision);
            return indexes::keep_supplier(tx, key.supplier_id).await;
        }
        match row.decode()?.1 {
            DeliveryAct::DeliveriesImported { first, deliveries: expected, .. } => {
                // Identities are not compared, but each must be unique.
                let ids: Vec<_> =
                    (first..=i64::MAX).take(expected.len()).map(|id| (id, id.to_string())).collect();
                let rows =
                    ids.iter().zip(&expected).map(|((id, identity), row)| (*id, identity.as_str(), row));
                deliveries::add(tx, rows.collect()).await
            }
            DeliveryAct::DeliveryReceived { lot } => {
                deliveries::end(tx, key_of(row)?, row.seq, Some(lot)).await
            }
            DeliveryAct::DeliveryWithdrawn { .. } => deliveries::end(tx, key_of(row)?, row.seq, None).await,
        }
    }

    fn report(&mut self, table: &str, difference: &Difference, histories: &Histories) {
        let Difference { key, stored, rebuilt } = difference;
        let row: Vec<String> = key.iter().map(|(column, value)| format!("{column} {value}")).collect();
        let either = stored.as_ref().or(rebuilt.as_ref());
        let lot = either.and_then(|row| row.get("lot_id")?.as_i64()).map(LotId);
        let words = match (stored, rebuilt) {
            (None, _) => message!("verify-row-removed", table = table, row = row),
            (_, None) => message!("verify-row-unfounded", table = table, row = row),
            (Some(stored), Some(rebuilt)) => {
                let changed: Vec<&String> =
                    stored.keys().filter(|name| stored[*name] != rebuilt[*name]).collect();
                // What a stream's events led to is a judgement, which an earlier release may have made otherwise.
                let judged = changed.iter().all(|name| ["step", "state"].contains(&name.as_str()));
                if let Some(release) = self.earlier_release_of(key, histories).filter(|_| judged) {
                    if switching_of(stored) != switching_of(rebuilt) {
                        let words = message!("verify-switching-corrected", row = row, release = release);
                        self.corrected(Entry::from(words).of(lot));
                    }
                    return;
                }
                let column = |name: &String| {
                    message!(
                        "verify-column",
                        name = name,
                        stored = short(&stored[name]),
                        due = short(&rebuilt[name])
                    )
                };
                let columns: Vec<_> = changed.into_iter().map(column).collect();
                message!("verify-row-altered", table = table, row = row, columns = columns)
            }
        };
        self.damage(Entry::from(words).of(lot));
    }

    /// The release under which the row's stream began, if that is not this one.
    fn earlier_release_of(&self, key: &Values, histories: &Histories) -> Option<String> {
        let class = serde_json::from_value(key.get("class")?.clone()).ok()?;
        let start =
            histories.start_of(key.get("supplier_id")?.as_i64()?, key.get("part")?.as_str()?, class)?;
        let release = self.release_at(start);
        (self.chain_is_whole && release != THIS_RELEASE).then(|| release.to_owned())
    }
}

/// A step or a state without its words.
fn switching_of(row: &Values) -> Option<Values> {
    let mut judged: Values = serde_json::from_str(row.get("step").or(row.get("state"))?.as_str()?).ok()?;
    judged.remove("note");
    Some(judged)
}

fn short(value: &Value) -> String {
    const MOST: usize = 160;
    let text = value.as_str().map_or_else(|| value.to_string(), str::to_owned);
    text.char_indices().nth(MOST).map_or_else(|| text.clone(), |(end, _)| format!("{}…", &text[..end]))
}
