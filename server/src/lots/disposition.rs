//! Where the goods go. This is a person's decision, and it never changes the verdict.

use std::collections::BTreeMap;
use std::sync::Arc;

use inspection::sampling::Verdict;
use inspection::{Arg, Message, Outcome, UnitResult, message};
use serde::{Deserialize, Serialize};

use super::{Act, Lot, Unit};
use crate::error::{Error, Result, require};
use crate::form::{Fields, NOTE_LIMIT, whole};
use crate::people::{Person, Role};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Route {
    Stock,
    Return,
    Sort,
    Rework,
    Scrap,
    Concession,
}

impl Route {
    pub const ALL: [Route; 6] =
        [Route::Stock, Route::Return, Route::Sort, Route::Rework, Route::Scrap, Route::Concession];

    pub fn as_str(self) -> &'static str {
        match self {
            Route::Stock => "stock",
            Route::Return => "return",
            Route::Sort => "sort",
            Route::Rework => "rework",
            Route::Scrap => "scrap",
            Route::Concession => "concession",
        }
    }
}

impl From<Route> for Arg {
    fn from(route: Route) -> Self {
        Arg::Message(Message { id: format!("route-{}", route.as_str()).into(), args: Vec::new() })
    }
}

/// Its approver is the person who recorded it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Disposition {
    /// They add up to the lot, and none is zero.
    pub quantities: BTreeMap<Route, u32>,
    /// Empty only for the plain release of an accepted lot, whose verdict is the reason.
    pub reason: String,
}

impl Disposition {
    pub fn to(&self, route: Route) -> u32 {
        self.quantities.get(&route).copied().unwrap_or(0)
    }
}

fn is_suspect(result: &UnitResult) -> bool {
    !result.defects.is_empty() || !result.referred.is_empty()
}

impl Lot {
    /// Units known or suspected to be bad. They stay out of stock even when the lot is accepted.
    pub fn set_aside(&self) -> u32 {
        self.count_units(|_, result| is_suspect(result))
    }

    pub fn units_set_aside(&self) -> Vec<Arc<Unit>> {
        self.results
            .iter()
            .filter(|(_, result)| is_suspect(result))
            .map(|(number, _)| self.unit(*number))
            .collect()
    }

    /// The most that may go to stock, and why.
    pub fn most_to_stock(&self) -> (u32, Message) {
        if self.open_referrals().iter().any(|referral| referral.unit.is_none()) {
            return (0, message!("stock-delivery-referred"));
        }
        match (self.tally.verdict, self.sort_to) {
            (Some(Verdict::Accepted), _) => {
                let most = self.receipt.quantity.saturating_sub(self.set_aside());
                (most, message!("stock-accepted", most = most, aside = self.set_aside()))
            }
            (_, Some(_)) => {
                let passed = self.count_units(|_, result| result.outcome() == Outcome::Pass);
                (passed, message!("stock-sorted", most = passed))
            }
            _ => (0, message!("stock-rejected")),
        }
    }

    /// Why an inspector cannot release this lot without an engineer, if they cannot.
    pub fn needs_engineer(&self) -> Option<Message> {
        let lapsed = self.lapsed_disposition.as_ref();
        if self.tally.verdict != Some(Verdict::Accepted) || self.disposition().is_some() {
            Some(message!("release-not-plain"))
        } else if self.tally.has_major_outside_sample() {
            Some(message!("release-major-outside"))
        } else if self.delivery_referrals().iter().any(|referral| referral.outcome() != Outcome::Pass) {
            Some(message!("release-delivery-failed"))
        } else if let Some(unit) = self.units.values().find(|unit| self.is_ruled_bad_yet_passes(unit)) {
            Some(message!("release-ruling-overtaken", unit = unit.number))
        } else if lapsed.is_some_and(|lapsed| lapsed.what.quantities != self.plain_release().quantities) {
            Some(message!("release-reopened"))
        } else {
            None
        }
    }

    /// Voiding a finding or retesting a unit takes the ruling on it away too.
    fn is_ruled_bad_yet_passes(&self, unit: &Unit) -> bool {
        unit.rulings.values().any(|ruling| ruling.upheld) && !is_suspect(&self.results[&unit.number])
    }

    /// The accepted goods to stock, and the units set aside back to the supplier.
    pub fn plain_release(&self) -> Disposition {
        let stock = self.most_to_stock().0;
        let quantities = [(Route::Stock, stock), (Route::Return, self.receipt.quantity - stock)];
        Disposition {
            quantities: quantities.into_iter().filter(|(_, units)| *units > 0).collect(),
            reason: String::new(),
        }
    }

    /// Fields: a quantity under each route's name, and `reason`.
    pub fn dispose(&self, by: &Person, fields: &Fields) -> Result<Act> {
        require(self.signed.is_some(), message!("disposition-unsigned"))?;
        let mut read = fields.read();
        let typed = Route::ALL
            .map(|route| Some((route, read.optional(route.as_str(), whole(0, self.receipt.quantity))?)));
        let quantities: BTreeMap<Route, u32> =
            typed.into_iter().flatten().filter(|(_, units)| *units > 0).collect();
        let plain = self.needs_engineer().is_none() && quantities == self.plain_release().quantities;
        let reason =
            if plain { read.text("reason", NOTE_LIMIT) } else { read.required("reason", NOTE_LIMIT) };
        if !plain {
            by.must_be(Role::Engineer)?;
        }
        let disposition = read.finish(Some(Disposition { quantities, reason }))?;

        let total: u64 = disposition.quantities.values().copied().map(u64::from).sum();
        let quantity = self.receipt.quantity;
        require(
            total == u64::from(quantity),
            message!("disposition-total", total = total, quantity = quantity),
        )?;
        let (most, why) = self.most_to_stock();
        if disposition.to(Route::Stock) > most {
            return Err(Error::field(Route::Stock.as_str(), why));
        }
        Ok(Act::Disposed(disposition))
    }
}
