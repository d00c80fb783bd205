//! Switching: signed lots and engineers' decisions, fed to each stream's rules in the order they were recorded.

use std::collections::BTreeMap;

use inspection::criteria::{Criteria, Library};
use inspection::sampling::{Decision, Event, Scheme, Step, Stream, replay};
use inspection::{Class, message};
use serde::{Deserialize, Serialize};

use super::{Lot, Stage};
use crate::error::Result;
use crate::form::{Fields, LINE_LIMIT, NOTE_LIMIT, one_of};
use crate::people::{Person, Role};
use crate::scheme::tables;
use crate::store::streams::{self, Key};
use crate::store::suppliers::{self, Supplier};
use crate::store::{Db, Store, Tx, acts};

/// The classes that switch. A critical class has one plan for ever.
pub const CLASSES: [Class; 2] = [Class::Major, Class::Minor];

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum StreamAct {
    SwitchingDecided { part: String, class: Class, decision: Decision, reason: String },
}

pub fn scheme(criteria: &Criteria, class: Class) -> Scheme {
    let sampling = &criteria.sampling;
    let aql = if class == Class::Minor { sampling.minor } else { sampling.major };
    Scheme { standard: sampling.standard, level: sampling.level, aql }
}

fn key(lot: &Lot, class: Class) -> Key<'_> {
    Key { supplier_id: lot.receipt.supplier.id, part: &lot.receipt.part, class }
}

/// The state that this lot's result would meet: today's, or for a reopened lot the one at its first sign-off.
pub(super) async fn before(db: &mut Db, lot: &Lot) -> Result<BTreeMap<Class, Stream>> {
    let mut states = BTreeMap::new();
    for class in CLASSES {
        let state = match lot.revisions.first() {
            None => streams::state(db, key(lot, class)).await?,
            Some(first) => {
                let steps = streams::steps(db, key(lot, class), u32::MAX).await?;
                replay(tables(), steps.iter().take_while(|step| step.seq < first.seq).map(|step| &step.event))
                    .0
            }
        };
        states.insert(class, state);
    }
    Ok(states)
}

/// What the lot did to each of its streams when it was signed, or would do if it were signed now.
pub async fn effects(db: &mut Db, lot: &Lot) -> Result<Vec<(Class, Step)>> {
    let mut effects = Vec::new();
    if let Some(first) = lot.signed.as_ref().and(lot.revisions.first()) {
        for class in CLASSES {
            effects.extend(streams::step_at(db, key(lot, class), first.seq).await?.map(|step| (class, step)));
        }
    } else if lot.stage() == Stage::Open && lot.tally.verdict.is_some() {
        let mut states = before(db, lot).await?;
        for (class, event) in events(lot) {
            effects.push((class, states.entry(class).or_default().apply(tables(), &event)));
        }
    }
    Ok(effects)
}

fn events(lot: &Lot) -> Vec<(Class, Event)> {
    let switching = lot.tally.classes.iter().filter(|tally| CLASSES.contains(&tally.plan.class));
    switching
        .map(|tally| (tally.plan.class, Event::Lot(tally.record(lot.receipt.resubmits.is_some()))))
        .collect()
}

/// Takes a signed lot's counts into its streams. Counts that a reopening or a late ruling has changed keep the
/// place of the first sign-off.
pub(super) async fn take_lot(tx: &mut Tx, lot: &Lot) -> Result<()> {
    for (class, event) in events(lot) {
        let key = key(lot, class);
        if lot.revisions.len() == 1 {
            extend(tx, key, lot.seq, Some(lot), &event).await?;
            continue;
        }
        let mut state = Stream::default();
        for stored in streams::steps(tx, key, u32::MAX).await? {
            let event = if stored.lot_id == Some(lot.id) { &event } else { &stored.event };
            let step = state.apply(tables(), event);
            if (event, &step) != (&stored.event, &stored.step) {
                streams::set_step(tx, key, stored.seq, stored.lot_id, event, &step).await?;
            }
        }
        streams::set_state(tx, key, &state).await?;
    }
    Ok(())
}

async fn extend(tx: &mut Tx, key: Key<'_>, seq: i64, lot: Option<&Lot>, event: &Event) -> Result<()> {
    let mut state = streams::state(tx, key).await?;
    let step = state.apply(tables(), event);
    streams::set_step(tx, key, seq, lot.map(|lot| lot.id), event, &step).await?;
    streams::set_state(tx, key, &state).await
}

/// An engineer's decision. Fields: `supplier` (a name, perhaps a new one), `part`, `class`, `decision` and `reason`.
pub async fn decide(store: &Store, library: &Library, by: &Person, fields: &Fields) -> Result<Supplier> {
    by.must_be(Role::Engineer)?;
    let mut read = fields.read();
    let supplier = read.required("supplier", LINE_LIMIT);
    let criteria = read.parse("part", |part| library.require(part));
    let class = read.parse("class", one_of(&CLASSES, Class::as_str));
    let decision = read.parse("decision", one_of(&Decision::ALL, Decision::as_str));
    let reason = read.required("reason", NOTE_LIMIT);
    let ((criteria, class), decision) = read.finish(criteria.zip(class).zip(decision))?;
    if criteria.sampling.standard == inspection::sampling::Standard::C0 && decision != Decision::Resume {
        return Err(message!("stream-does-not-switch").into());
    }

    let mut tx = store.write().await?;
    let supplier = suppliers::find_or_add(&mut tx, &supplier).await?;
    let key = Key { supplier_id: supplier.id, part: &criteria.part.number, class };
    streams::state(&mut tx, key).await?.check(decision)?;
    let act = StreamAct::SwitchingDecided { part: key.part.to_owned(), class, decision, reason };
    let stamp = acts::append(&mut tx, by, &format!("supplier:{}", supplier.id), &act).await?;
    extend(&mut tx, key, stamp.seq, None, &Event::Decision(decision)).await?;
    tx.commit().await?;
    Ok(supplier)
}
