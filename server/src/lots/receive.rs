//! Receiving a delivery: the plan it gets and why, and the draw of its sample.

use std::sync::Arc;

use inspection::criteria::{Criteria, Library};
use inspection::sampling::{Cartons, ClassPlan, PlanKind, Regime, Stream, draw};
use inspection::{Message, message};

use super::{Act, Draw, Editing, Lot, LotId, Lots, Receipt, streams};
use crate::deliveries;
use crate::error::{Error, Result, require};
use crate::form::{Fields, LINE_LIMIT, NOTE_LIMIT, Reader, whole};
use crate::people::{Person, secrets};
use crate::scheme::tables;
use crate::store::streams::{self as history, Key, StoredStep};
use crate::store::suppliers::{self, Supplier};
use crate::store::{Db, Tx, acts, attachments, lots};

pub const LARGEST_LOT: u32 = 10_000_000;
const LOTS_SHOWN: u32 = 10;

/// A delivery as typed and checked, before anything is saved.
pub struct Delivery {
    pub supplier: String,
    pub criteria: Arc<Criteria>,
    pub quantity: u32,
    pub order: String,
    pub supplier_lot: String,
    pub date_code: String,
    pub cartons: Option<Cartons>,
    pub resubmits: Option<LotId>,
    /// Agrees to inspect every unit for a class whose stream is discontinued. Other classes keep their plans,
    /// since a lot inspected in full counts in no history.
    pub every_unit: bool,
    pub scans: Vec<String>,
    /// The expected delivery that this one is.
    pub expected: Option<i64>,
}

/// One class's plan for a delivery, with the history behind it.
pub struct Planned {
    pub plan: ClassPlan,
    pub stream: Stream,
    pub steps: Vec<StoredStep>,
}

pub struct Proposal {
    /// None for a supplier's first delivery.
    pub supplier: Option<Supplier>,
    pub classes: Vec<Planned>,
    /// Every plan, the critical class's too.
    pub plans: Vec<ClassPlan>,
    /// The first lot of resubmitted goods.
    pub resubmits: Option<LotId>,
}

impl Proposal {
    /// Why the delivery may only be inspected in full, if that is so.
    pub fn discontinued(&self) -> Option<Message> {
        let stopped = self.classes.iter().filter(|class| class.stream.regime() == Regime::Discontinued);
        let classes: Vec<_> = stopped.map(|class| class.plan.class).collect();
        (!classes.is_empty()).then(|| message!("receive-discontinued", class = classes))
    }
}

/// The last few lots of a stream, with any decisions among them.
async fn latest_lots(db: &mut Db, key: Key<'_>) -> Result<Vec<StoredStep>> {
    let mut steps = history::steps(db, key, 2 * LOTS_SHOWN).await?;
    while steps.iter().filter(|step| step.lot_id.is_some()).count() > LOTS_SHOWN as usize {
        steps.remove(0);
    }
    Ok(steps)
}

fn cartons(read: &mut Reader<'_>, quantity: Option<u32>) -> Option<Cartons> {
    let count = read.parse("cartons", whole(1, LARGEST_LOT));
    let units_each = read.parse("units_each", whole(1, LARGEST_LOT));
    let cartons = Cartons { count: count?, units_each: units_each? };
    cartons.check(quantity?).map_err(|fault| read.fault("cartons", fault)).ok().map(|()| cartons)
}

impl Delivery {
    /// Fields: `supplier`, `part` and `quantity`; and if wanted `order`, `supplier_lot`, `date_code`, `cartons` with
    /// `units_each`, `resubmits`, `every_unit`, `expected`, and a `scan` for each carton label.
    pub fn read(fields: &Fields, library: &Library) -> Result<Self> {
        let mut read = fields.read();
        let supplier = read.required("supplier", LINE_LIMIT);
        let criteria = read.parse("part", |part| library.require(part));
        let quantity = read.parse("quantity", whole(1, LARGEST_LOT));
        let [order, supplier_lot, date_code] =
            ["order", "supplier_lot", "date_code"].map(|name| read.text(name, LINE_LIMIT));
        let cartons = (fields.has("cartons") || fields.has("units_each"))
            .then(|| cartons(&mut read, quantity))
            .flatten();
        let resubmits = read.optional("resubmits", str::parse);
        let expected = read.optional("expected", whole(1, u32::MAX)).map(i64::from);
        let scans: Vec<String> = fields
            .0
            .iter()
            .filter(|(name, scan)| name == "scan" && !scan.is_empty())
            .map(|(_, scan)| scan.clone())
            .collect();
        if let Some(length) =
            scans.iter().map(|scan| scan.chars().count()).find(|length| *length > NOTE_LIMIT)
        {
            read.fault("scan", message!("field-too-long", length = length, limit = NOTE_LIMIT));
        }
        let (criteria, quantity) = read.finish(criteria.zip(quantity))?;
        let every_unit = fields.has("every_unit");
        Ok(Self {
            supplier,
            criteria,
            quantity,
            order,
            supplier_lot,
            date_code,
            cartons,
            resubmits,
            every_unit,
            scans,
            expected,
        })
    }
}

impl Lots {
    /// What the delivery would get if it were received now.
    pub async fn propose(&self, db: &mut Db, delivery: &Delivery) -> Result<Proposal> {
        let supplier = suppliers::by_name(db, &delivery.supplier).await?;
        let resubmits = match delivery.resubmits {
            Some(id) => Some(self.first_of(db, id, supplier.as_ref(), delivery).await?),
            None => None,
        };
        let mut classes = Vec::new();
        for class in streams::CLASSES {
            let key = Key {
                supplier_id: supplier.as_ref().map_or(0, |known| known.id),
                part: &delivery.criteria.part.number,
                class,
            };
            let (stream, scheme) =
                (history::state(db, key).await?, streams::scheme(&delivery.criteria, class));
            let plan = match stream.regime() {
                Regime::Discontinued => ClassPlan::full(class, scheme, delivery.quantity),
                _ => stream
                    .plan(tables(), class, scheme, delivery.quantity)
                    .map_err(|why| Error::field("quantity", why))?,
            };
            classes.push(Planned { plan, stream, steps: latest_lots(db, key).await? });
        }
        let mut plans: Vec<ClassPlan> = classes.iter().map(|class| class.plan).collect();
        plans.extend(ClassPlan::critical(&plans).filter(|_| delivery.criteria.sampling.critical));
        Ok(Proposal { supplier, classes, plans, resubmits })
    }

    pub async fn receive(
        &self,
        by: &Person,
        delivery: Delivery,
        criteria_revision: String,
    ) -> Result<Arc<Lot>> {
        let mut tx = self.store.write().await?;
        let lot = self.open(&mut tx, by, delivery, criteria_revision).await?.finish().await?;
        tx.commit().await?;
        Ok(self.saved(lot))
    }

    /// Opens the lot inside a larger transaction, freezing its criteria and its plans.
    pub async fn open<'a>(
        &self,
        tx: &'a mut Tx,
        by: &'a Person,
        delivery: Delivery,
        criteria_revision: String,
    ) -> Result<Editing<'a>> {
        let proposal = self.propose(tx, &delivery).await?;
        if let Some(why) = proposal.discontinued().filter(|_| !delivery.every_unit) {
            return Err(Error::field("every_unit", why));
        }
        let Proposal { classes, plans, resubmits, .. } = proposal;
        let sources = serde_json::to_vec(&delivery.criteria.sources()).map_err(Error::internal)?;
        let receipt = Receipt {
            supplier: suppliers::find_or_add(tx, &delivery.supplier).await?,
            part: delivery.criteria.part.number.clone(),
            quantity: delivery.quantity,
            order: delivery.order,
            supplier_lot: delivery.supplier_lot,
            date_code: delivery.date_code,
            resubmits,
            criteria: attachments::keep(tx, &sources).await?,
            criteria_revision,
            plans,
            why: classes.iter().map(|class| class.plan.switches().then(|| class.stream.why())).collect(),
            scans: delivery.scans,
        };
        let id = lots::next_id(tx).await?;
        let received = acts::append(tx, by, &id.subject(), &Act::Received(Box::new(receipt.clone()))).await?;
        let lot = Lot::new(id, received, receipt, delivery.criteria);
        lots::index(tx, &lot).await?;
        if let Some(expected) = delivery.expected {
            deliveries::fulfil(tx, by, expected, &lot).await?;
        }
        let mut editing = Editing::new(tx, by, lot);
        if let Some(cartons) = delivery.cartons.filter(|_| editing.may_draw()) {
            editing.record(editing.draw_from(cartons)?).await?;
        }
        Ok(editing)
    }
}

impl Lot {
    /// Once only and before any unit is looked at: a draw that can be repeated until it suits is not random.
    pub fn may_draw(&self) -> bool {
        self.must_be_open().is_ok()
            && self.draw.is_none()
            && self.units.is_empty()
            && self.units_to_draw() > 0
    }

    /// A class that is inspected in full takes the other units as they come.
    pub fn units_to_draw(&self) -> u32 {
        let sampled = self.receipt.plans.iter().filter(|plan| plan.kind == PlanKind::Sampled);
        sampled.map(|plan| plan.sample_size).max().unwrap_or(0)
    }

    /// Fields: `cartons` and `units_each`.
    pub fn draw(&self, fields: &Fields) -> Result<Act> {
        require(self.may_draw(), message!("draw-too-late"))?;
        let mut read = fields.read();
        let cartons = cartons(&mut read, Some(self.receipt.quantity));
        self.draw_from(read.finish(cartons)?)
    }

    fn draw_from(&self, cartons: Cartons) -> Result<Act> {
        let seed = u32::from_le_bytes(secrets::random()?);
        let picks = draw(cartons, self.receipt.quantity, self.units_to_draw(), seed.into())?;
        Ok(Act::Drawn(Draw { cartons, seed, picks }))
    }
}
