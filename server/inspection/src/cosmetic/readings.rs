//! Where a vendor's rows contradict each other, the unit is judged under every reading. What they agree
//! on is the outcome; the rest refers.

use std::collections::{BTreeMap, BTreeSet};

use super::Mark;
use super::tables::{self, Doubt, Reading};
use crate::criteria::words::either;
use crate::criteria::{Allow, Criteria, Kind};
use crate::{Arg, Basis, Class, Outcome, Reason, message};

/// A mark that more than one row covers.
struct Doubted {
    index: usize,
    doubt: Doubt,
    rows: Arg,
    bases: Vec<Basis>,
}

pub(super) fn judge(criteria: &Criteria, marks: &[(usize, &Mark)]) -> Vec<Reason> {
    let doubted: Vec<Doubted> =
        marks.iter().flat_map(|(index, mark)| doubts(criteria, *index, mark)).collect();
    let mut readings = vec![Reading::new()];
    for doubt in doubted.iter().map(|it| &it.doubt).collect::<BTreeSet<_>>() {
        let choose = |reading: &Reading, row: usize| {
            reading.clone().into_iter().chain([(doubt.clone(), row)]).collect::<BTreeMap<_, _>>()
        };
        readings =
            readings.iter().flat_map(|reading| doubt.1.iter().map(|row| choose(reading, *row))).collect();
    }
    let all: Vec<Vec<Reason>> =
        readings.iter().map(|reading| tables::judge(criteria, marks, reading)).collect();
    reconcile(all, &doubted)
}

fn doubts(criteria: &Criteria, index: usize, mark: &Mark) -> Vec<Doubted> {
    let mut found = Vec::new();
    for kind in [mark.kind, Kind::Spot] {
        let Some((table, rows)) = tables::rows_for(criteria, mark, kind) else { break };
        let goes_on = rows.iter().any(|row| table.table.rows[*row].allow == Allow::AsSpot);
        if rows.len() > 1 {
            let sizes = [mark.diameter(), mark.width, mark.length].map(Into::into);
            let declared =
                table.overlaps.iter().zip(&table.table.overlaps).filter(|(band, _)| band.contains(sizes));
            found.push(Doubted {
                index,
                rows: either(
                    rows.iter().map(|row| message!("reason-quoted", row = table.limit(*row)).into()),
                ),
                bases: declared.map(|(_, overlap)| overlap.basis.clone()).collect(),
                doubt: (table.source, rows),
            });
        }
        if !goes_on {
            break;
        }
    }
    found
}

fn reconcile(mut all: Vec<Vec<Reason>>, doubted: &[Doubted]) -> Vec<Reason> {
    if all.len() == 1 {
        return all.swap_remove(0);
    }
    let agreed: Vec<Reason> =
        all[0].iter().filter(|it| all.iter().all(|other| other.contains(it))).cloned().collect();
    all.iter_mut().for_each(|reasons| reasons.retain(|reason| !agreed.contains(reason)));

    // A class is proven when every reading finds it, or when it is the least that any reading comes to.
    let defects = |reasons: &Vec<Reason>| -> BTreeSet<Class> {
        reasons
            .iter()
            .filter_map(|it| if let Outcome::Defect(class) = it.outcome { Some(class) } else { None })
            .collect()
    };
    let classes: Vec<BTreeSet<Class>> = all.iter().map(defects).collect();
    let least = classes.iter().map(|found| found.last().copied()).min().flatten();
    let proven = |class| Some(class) == least || classes.iter().all(|found| found.contains(&class));

    let mut contested: Vec<Reason> = Vec::new();
    for reason in all.iter().flatten() {
        let outcome = match reason.outcome {
            Outcome::Defect(class) if proven(class) => Outcome::Defect(class),
            Outcome::Defect(class) | Outcome::Refer(class) => Outcome::Refer(class),
            Outcome::Pass | Outcome::NotTested => continue,
        };
        let reason = under_both(reason, outcome, doubted);
        if !contested.contains(&reason) {
            contested.push(reason);
        }
    }
    let explained = |index: &usize| contested.iter().any(|reason| reason.findings.contains(index));
    let passing =
        all[0].iter().filter(|it| it.outcome == Outcome::Pass && !it.findings.iter().all(explained));
    let passing: Vec<Reason> = passing.cloned().collect();
    [agreed, contested, passing].concat()
}

fn under_both(reason: &Reason, outcome: Outcome, doubted: &[Doubted]) -> Reason {
    let mut behind: Vec<&Doubted> = doubted.iter().filter(|it| reason.findings.contains(&it.index)).collect();
    if behind.is_empty() {
        behind.extend(doubted);
    }
    let mut rows: Vec<Arg> = Vec::new();
    for one in &behind {
        if !rows.contains(&one.rows) {
            rows.push(one.rows.clone());
        }
    }
    let limit = match outcome {
        Outcome::Defect(_) => message!("reason-fails-both-readings", limit = &reason.limit, rows = rows),
        _ => message!("reason-readings-differ", limit = &reason.limit, rows = rows),
    };
    let citation = reason.citation.resting_on(behind.iter().flat_map(|one| &one.bases));
    Reason { outcome, citation, limit, ..reason.clone() }
}
