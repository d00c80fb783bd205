//! Clauses about the whole delivery. They are answered once for the lot, and a failure is no unit of the sample.

use inspection::criteria::{Clause, Scope};
use inspection::message;
use serde::{Deserialize, Serialize};

use super::{Act, Lot, Noted, Referral};
use crate::error::Result;
use crate::form::{Fields, NOTE_LIMIT, one_of};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct DeliveryAnswer {
    pub clause: String,
    /// What is wrong, if anything is.
    pub failure: Option<String>,
}

impl Lot {
    pub fn delivery_clauses(&self) -> Vec<(&Clause, Option<&Noted<DeliveryAnswer>>)> {
        let clauses = self.criteria.clauses().iter().filter(|clause| clause.scope == Scope::Delivery);
        clauses
            .map(|clause| (clause, self.delivery.iter().find(|answer| answer.what.clause == clause.id)))
            .collect()
    }

    /// A failure that is on record can only be ruled on, never answered away.
    pub fn takes_answer(&self, clause: &Clause) -> bool {
        let failed =
            |answer: &Noted<DeliveryAnswer>| answer.what.clause == clause.id && answer.what.failure.is_some();
        self.must_be_open().is_ok() && !self.delivery.iter().any(failed)
    }

    pub(super) fn delivery_referrals(&self) -> Vec<Referral> {
        let referral = |(clause, answer): (&Clause, Option<&Noted<DeliveryAnswer>>)| {
            let Noted { stamp, what } = answer?;
            let key = format!("{}-{}", stamp.seq, clause.id);
            Some(Referral {
                unit: None,
                class: clause.class,
                citation: Some(clause.citation.clone()),
                found: message!("referral-delivery-found", text = what.failure.as_ref()?),
                doubt: Some(message!("referral-delivery-doubt")),
                ruling: self.delivery_rulings.get(&key).cloned(),
                key,
            })
        };
        self.delivery_clauses().into_iter().filter_map(referral).collect()
    }

    /// Fields: `delivery-ID` (`conforms` or `fails`) for each clause not yet answered, and `failure-ID` for each that
    /// fails. None if nothing is new.
    pub fn answer_delivery(&self, fields: &Fields) -> Result<Option<Act>> {
        self.must_be_open()?;
        let mut read = fields.read();
        let mut answers = Vec::new();
        for (clause, answer) in self.delivery_clauses() {
            let name = format!("delivery-{}", clause.id);
            let note = format!("failure-{}", clause.id);
            let unchanged = answer.is_some() && fields.get(&name) != "fails" && !fields.has(&note);
            if unchanged || !self.takes_answer(clause) {
                continue;
            }
            if !fields.has(&name) {
                read.fault(&name, message!("delivery-unanswered"));
            }
            let fails =
                read.parse(&name, one_of(&[false, true], |fails| if fails { "fails" } else { "conforms" }));
            if fails == Some(false) && fields.has(&note) {
                read.fault(&note, message!("delivery-conforms-with-failure"));
            }
            let failure = (fails == Some(true)).then(|| read.required(&note, NOTE_LIMIT));
            answers.push(DeliveryAnswer { clause: clause.id.clone(), failure });
        }
        read.finish(Some((!answers.is_empty()).then_some(Act::DeliveryAnswered { answers })))
    }
}
