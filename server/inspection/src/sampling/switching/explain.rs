//! A stream's state, in words for the person who receives its next lot.

use super::progress::Progress;
use super::{ACCEPTED_TO_RESTORE, Cause, ClassRecord, Decision, REJECTED_TO_DISCONTINUE, Regime, Stream};
use crate::sampling::tally::count_range;
use crate::sampling::{ClassPlan, Scheme, Tables};
use crate::{Arg, Message, message};

impl Stream {
    /// Why the severity is what it is.
    pub fn why(&self) -> Message {
        match self.cause {
            Cause::Beginning => message!("switching-why-beginning"),
            Cause::TwoRejected => message!("switching-why-two-rejected"),
            Cause::FiveAccepted => message!("switching-why-five-accepted"),
            Cause::FiveRejected => message!("switching-why-five-rejected"),
            Cause::RejectedOnReduced => message!("switching-why-rejected-on-reduced"),
            Cause::CountInGap => message!("switching-why-gap"),
            Cause::Decided(Decision::Start(severity)) => message!("switching-why-set", severity = severity),
            Cause::Decided(Decision::ApproveReduced) => message!("switching-why-approved"),
            Cause::Decided(Decision::ProductionIrregular) => message!("switching-why-irregular"),
            Cause::Decided(Decision::Resume) => message!("switching-why-resumed"),
        }
    }

    /// Why the severity is what it is, then how near the stream stands to each switch.
    pub fn explain(&self, scheme: Scheme) -> Vec<Message> {
        let regime = self.regime();
        if !scheme.standard.switches() && regime != Regime::Discontinued {
            return vec![message!("switching-none")];
        }
        let mut sentences = vec![self.why()];
        match regime {
            Regime::Normal => {
                let fresh = Progress::none_yet(scheme.standard, scheme.aql);
                let progress =
                    self.progress.as_ref().filter(|kept| kept.is_under(scheme.standard, scheme.aql));
                let progress = progress.unwrap_or(&fresh);
                sentences.push(progress.standing());
                if progress.earned() {
                    sentences.push(message!("switching-earned"));
                }
                if let lots @ 1.. = self.lots_left_in_window() {
                    sentences.push(message!("switching-window", lots = lots));
                }
            }
            Regime::Tightened => sentences.push(self.tightened_standing()),
            Regime::Reduced => {}
            Regime::Discontinued => sentences.push(message!("switching-way-back")),
        }
        sentences
    }

    /// What a lot opened under `plan` would change: a sentence for each range of counts with its own effect.
    pub fn outlook(&self, tables: &Tables, plan: &ClassPlan, resubmitted: bool) -> Vec<Message> {
        let step = |count| {
            self.clone().count_lot(tables, &ClassRecord { plan: *plan, count, complete: true, resubmitted })
        };
        let rejection = step(plan.re);
        if !rejection.counted {
            return vec![rejection.note];
        }
        let acceptances: Vec<(u32, Message)> = (0..plan.re).map(|count| (count, step(count).note)).collect();
        let ranges = acceptances.chunk_by(|one, next| one.1 == next.1).map(|range| {
            let ((least, effect), (most, _)) = (&range[0], &range[range.len() - 1]);
            message!("switching-if-accepted", found = count_range(*least, *most), effect = effect)
        });
        ranges.chain([message!("switching-if-rejected", re = plan.re, effect = rejection.note)]).collect()
    }

    pub(super) fn tightened_standing(&self) -> Message {
        message!(
            "switching-tightened-standing",
            accepted = self.accepted_in_a_row,
            to_restore = ACCEPTED_TO_RESTORE,
            rejected = self.rejected,
            to_discontinue = REJECTED_TO_DISCONTINUE,
        )
    }
}

/// A label for the button that takes the decision, and for its line in a history.
impl From<Decision> for Arg {
    fn from(decision: Decision) -> Self {
        Arg::Message(match decision {
            Decision::Start(severity) => message!("switching-decision-start", severity = severity),
            Decision::ApproveReduced => message!("switching-decision-approve-reduced"),
            Decision::ProductionIrregular => message!("switching-decision-irregular"),
            Decision::Resume => message!("switching-decision-resume"),
        })
    }
}
