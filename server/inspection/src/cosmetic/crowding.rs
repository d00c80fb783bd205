//! Spacing and density. Distances are compared as squares, so no root is rounded.

use std::collections::BTreeSet;

use rust_decimal::prelude::ToPrimitive;
use rust_decimal::{Decimal, dec};

use super::pass_if;
use super::tables::{Placed, reason};
use crate::criteria::{Criteria, Crowding};
use crate::{Message, Outcome, Reason, message};

/// A wide line is covered by a rule for lines and by one for spots.
pub(super) fn covers(rule: &Crowding, one: &Placed<'_>) -> bool {
    let heading = &rule.heading;
    (heading.kinds.contains(&one.kind) || heading.kinds.contains(&one.mark.kind))
        && heading.zones.contains(&one.table.zone)
        && (rule.any_size || one.counts())
}

pub(super) fn judge(criteria: &Criteria, rule: &Crowding, placed: &[Placed<'_>]) -> Vec<Reason> {
    let marks: Vec<&Placed<'_>> = placed.iter().filter(|one| covers(rule, one)).collect();
    let squared = |a: usize, b: usize| {
        let (from, to) = (marks[a].mark.place, marks[b].mark.place);
        (from.x - to.x) * (from.x - to.x) + (from.y - to.y) * (from.y - to.y)
    };
    let is_near = |square| rule.near.holds(square, rule.distance * rule.distance);
    let citation = criteria.part.citing(&rule.heading);
    let about = |outcome, group: &[usize], measured| {
        let group: Vec<&Placed<'_>> = group.iter().map(|at| marks[*at]).collect();
        reason(outcome, &citation, &group, measured, rule.limit())
    };
    let words = |group: &[usize]| group.iter().map(|at| marks[*at].words()).collect::<Vec<Message>>();

    if rule.marks == 2 {
        // Each mark with its nearest neighbour: every offender is named, without a reason for every pair.
        let nearest = |a: usize| {
            (0..marks.len()).filter(|b| *b != a).map(|b| (squared(a, b), a.min(b), a.max(b))).min()
        };
        let pairs: BTreeSet<_> = (0..marks.len()).filter_map(nearest).collect();
        let told =
            pairs.into_iter().enumerate().filter(|(rank, (square, ..))| *rank == 0 || is_near(*square));
        let judge = |(_, (square, a, b))| {
            let measured = message!("reason-apart", distance = root(square), marks = words(&[a, b]));
            about(pass_if(!is_near(square), rule.heading.class), &[a, b], measured)
        };
        return told.map(judge).collect();
    }
    let near: Vec<Vec<bool>> =
        (0..marks.len()).map(|a| (0..a).map(|b| is_near(squared(a, b))).collect()).collect();
    let judge = |group: Vec<usize>| {
        let widest =
            group.iter().flat_map(|a| group.iter().map(|b| squared(*a, *b))).max().unwrap_or_default();
        let measured =
            message!("reason-dense", count = group.len(), distance = root(widest), marks = words(&group));
        about(Outcome::Defect(rule.heading.class), &group, measured)
    };
    dense_groups(marks.len(), rule.marks, &|a, b| near[a.max(b)][a.min(b)]).into_iter().map(judge).collect()
}

/// Groups of at least `size` in which every two are near. No mark is in two of them.
fn dense_groups(count: usize, size: usize, near: &dyn Fn(usize, usize) -> bool) -> Vec<Vec<usize>> {
    let mut left: Vec<usize> = (0..count).collect();
    let mut groups = Vec::new();
    while let Some(mut group) = all_near(&left, size, near) {
        left.retain(|one| {
            if !group.contains(one) && group.iter().all(|member| near(*member, *one)) {
                group.push(*one);
            }
            !group.contains(one)
        });
        group.sort_unstable();
        groups.push(group);
    }
    groups
}

fn all_near(candidates: &[usize], size: usize, near: &dyn Fn(usize, usize) -> bool) -> Option<Vec<usize>> {
    if size == 0 {
        return Some(Vec::new());
    }
    candidates.iter().enumerate().find_map(|(at, first)| {
        let neighbours: Vec<usize> =
            candidates[at + 1..].iter().copied().filter(|other| near(*first, *other)).collect();
        let mut group = all_near(&neighbours, size - 1, near)?;
        group.push(*first);
        Some(group)
    })
}

/// To the micrometre, cut and never rounded up. An ellipsis shows that digits follow.
fn root(square: Decimal) -> String {
    let micrometres = (square * dec!(1_000_000)).trunc().to_i64().unwrap_or(i64::MAX).isqrt();
    let root = Decimal::new(micrometres, 3);
    if root * root == square { root.normalize().to_string() } else { format!("{root}…") }
}
