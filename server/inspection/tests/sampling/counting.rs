use std::collections::{BTreeMap, BTreeSet};

use lcd_iqc_inspection::Class::{Critical, Major, Minor};
use lcd_iqc_inspection::Outcome::{Defect, NotTested, Refer};
use lcd_iqc_inspection::sampling::Severity::{Normal, Reduced};
use lcd_iqc_inspection::sampling::Standard::{Gb2828, Mil105e};
use lcd_iqc_inspection::sampling::Verdict::{Accepted, Rejected};
use lcd_iqc_inspection::sampling::{
    ClassPlan, ClassRecord, ClassResult, Decision, Event, OutsideSample, Stream, Tally, referrals_hold,
    replay, tally,
};
use lcd_iqc_inspection::{Class, Outcome, UnitResult};
use proptest::prelude::*;

use crate::{plan, scheme, seeded, tables};

/// A lot of 500: major takes 32 units with Ac 0, and minor 50 with Ac 1.
fn two_plans() -> [ClassPlan; 2] {
    [plan(Major, scheme(Gb2828, "0.40"), Normal, 500), plan(Minor, scheme(Gb2828, "1.0"), Normal, 500)]
}

/// The first `finished` units, all good but those listed.
fn counted(plans: &[ClassPlan], finished: u32, bad: &[(u32, Outcome)]) -> Tally {
    let result = |unit| bad.iter().filter(|bad| bad.0 == unit).map(|bad| bad.1).collect();
    tally(plans, &(1..=finished).map(|unit| (unit, result(unit))).collect())
}

fn found(tally: &Tally) -> Vec<u32> {
    tally.classes.iter().map(|class| class.found).collect()
}

fn hold(tally: &Tally, stream: &Stream, resubmitted: bool) -> Option<String> {
    let streams = BTreeMap::from([(Minor, stream.clone())]);
    referrals_hold(tables(), tally, &streams, resubmitted).map(|why| why.id.into())
}

#[test]
fn nothing_is_accepted_before_every_sample_is_complete() {
    let nearly = counted(&two_plans(), 49, &[]);
    assert_eq!((nearly.verdict, nearly.next_unit), (None, Some(50)));
    assert_eq!((nearly.classes[0].result, nearly.classes[1].result), (Some(ClassResult::Accepted), None));
    assert_eq!(counted(&two_plans(), 50, &[(50, Defect(Minor))]).verdict, Some(Accepted));
    assert_eq!(counted(&[], 50, &[]).verdict, None);
}

#[test]
fn an_untested_unit_is_not_inspected_and_no_later_unit_stands_in() {
    let tally = counted(&two_plans(), 51, &[(7, NotTested), (7, Defect(Minor))]);
    assert_eq!((tally.verdict, tally.next_unit, found(&tally)), (None, Some(7), vec![0, 0]));
    assert_eq!((tally.classes[0].inspected, tally.classes[1].inspected), (31, 49));
}

#[test]
fn a_class_at_re_rejects_at_once_and_the_unfinished_one_has_no_result() {
    let tally = counted(&two_plans(), 3, &[(3, Defect(Major)), (3, NotTested)]);
    assert_eq!((tally.verdict, &*tally.why.id), (Some(Rejected), "sampling-why-rejected"));
    assert_eq!(tally.classes[0].record(false).result(), Some(ClassResult::Rejected));
    assert_eq!(tally.classes[1].record(false).result(), None);
}

#[test]
fn a_unit_counts_once_in_its_worst_class_whose_sample_includes_it() {
    let both = |unit| counted(&two_plans(), 50, &[(unit, Defect(Major)), (unit, Defect(Minor))]);
    let (inside, beyond) = (both(32), both(33));
    assert_eq!(
        (found(&inside), inside.counted[&32], inside.has_major_outside_sample()),
        (vec![1, 0], Major, false)
    );
    assert_eq!((found(&beyond), beyond.counted[&33], beyond.verdict), (vec![0, 1], Minor, Some(Accepted)));
    assert_eq!(beyond.outside, [OutsideSample { unit: 33, class: Major, referred: false }]);
    assert!(beyond.has_major_outside_sample());
}

#[test]
fn one_critical_unit_in_the_largest_sample_rejects_planned_or_not() {
    let [major, minor] = two_plans();
    let critical = ClassPlan::critical(&[major, minor]).unwrap();
    for plans in [&[major, minor][..], &[critical, major, minor]] {
        assert_eq!(counted(plans, 50, &[(50, Defect(Critical))]).verdict, Some(Rejected));
        assert_eq!(counted(plans, 50, &[(50, Refer(Critical))]).verdict, None);
        assert_eq!(counted(plans, 50, &[]).verdict, Some(Accepted));
    }
}

#[test]
fn a_proven_minor_with_a_referred_major_counts_in_one_class_or_the_other() {
    let torn = [(5, Defect(Minor)), (5, Refer(Major))];
    let open = counted(&two_plans(), 50, &torn);
    assert_eq!((open.verdict, &open.undecided[&5]), (None, &BTreeSet::from([Minor, Major])));
    assert_eq!(open.classes.iter().map(|class| class.upheld).collect::<Vec<_>>(), [1, 0]);

    // With one more minor, either ruling brings some class to Re, though neither class is decided.
    let doomed = counted(&two_plans(), 9, &[torn[0], torn[1], (9, Defect(Minor))]);
    assert_eq!(
        (doomed.verdict, doomed.classes[0].result, doomed.classes[1].result),
        (Some(Rejected), None, None)
    );
    assert_eq!(hold(&doomed, &Stream::default(), false).unwrap(), "sampling-held-for-result");
}

#[test]
fn a_referral_that_can_change_nothing_does_not_hold_the_lot() {
    for bad in [&[(5, Refer(Minor))][..], &[(40, Refer(Major))], &[(1, Defect(Major)), (2, Refer(Major))]] {
        assert_eq!(hold(&counted(&two_plans(), 50, bad), &Stream::default(), false), None, "{bad:?}");
    }
    assert_eq!(counted(&two_plans(), 50, &[(5, Refer(Minor))]).classes[1].record(false).count, 1);
}

#[test]
fn a_referral_holds_the_lot_for_the_score_unless_the_lot_does_not_count() {
    // Ac 3, and 2 at the next tighter AQL.
    let plans = [plan(Minor, scheme(Gb2828, "2.5"), Normal, 500)];
    let tally = counted(&plans, 50, &[(1, Defect(Minor)), (2, Defect(Minor)), (3, Refer(Minor))]);
    assert_eq!(tally.verdict, Some(Accepted));
    assert_eq!(hold(&tally, &Stream::default(), false).unwrap(), "sampling-held-for-switching");
    assert_eq!(hold(&tally, &Stream::default(), true), None);
}

#[test]
fn a_referral_holds_the_lot_for_the_limit_number_only_on_the_lot_that_decides_it() {
    // Ten samples of 50 at AQL 1.0 may hold 2.
    let plan = plan(Minor, scheme(Mil105e, "1.0"), Normal, 500);
    let lots = [1, 1, 0, 0, 0, 0, 0, 0, 0]
        .map(|count| Event::Lot(ClassRecord { plan, count, complete: true, resubmitted: false }));
    let tally = counted(&[plan], 50, &[(3, Refer(Minor))]);
    assert_eq!(hold(&tally, &replay(tables(), &lots[..8]).0, false), None);
    assert_eq!(hold(&tally, &replay(tables(), &lots).0, false).unwrap(), "sampling-held-for-switching");
}

#[test]
fn a_referral_holds_the_lot_for_the_gap() {
    // 20 units, Ac 0, Re 2.
    let plans = [plan(Minor, scheme(Mil105e, "1.0"), Reduced, 500)];
    let stream = replay(tables(), &[Event::Decision(Decision::Start(Reduced))]).0;
    let tally = counted(&plans, 20, &[(3, Refer(Minor))]);
    assert_eq!((tally.verdict, hold(&tally, &stream, false).is_some()), (Some(Accepted), true));
    assert_eq!(
        counted(&plans, 20, &[(3, Defect(Minor))]).classes[0].result,
        Some(ClassResult::AcceptedInGap)
    );
}

/// Each plan's count under every combination of rulings, with all of them upheld last.
fn counts_under_every_ruling(plans: &[ClassPlan], units: &BTreeMap<u32, UnitResult>) -> Vec<Vec<u32>> {
    let referrals: Vec<(u32, Class)> =
        units.iter().flat_map(|(number, unit)| unit.referred.iter().map(|class| (*number, *class))).collect();
    let counts = |upheld: u32| {
        let mut counts = vec![0; plans.len()];
        for (number, unit) in units {
            let ruled = |class| {
                (0..referrals.len()).any(|at| upheld >> at & 1 == 1 && referrals[at] == (*number, class))
            };
            let has = |class| unit.defects.contains(&class) || ruled(class);
            if let Some(worst) = plans.iter().position(|plan| *number <= plan.sample_size && has(plan.class))
            {
                counts[worst] += 1;
            }
        }
        counts
    };
    (0..1 << referrals.len()).map(counts).collect()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 600, ..seeded() })]

    #[test]
    fn the_tally_agrees_with_trying_every_ruling(
        figures in prop::array::uniform3((1..=4_u32, 0..2_u32, 1..3_u32)),
        marks in prop::collection::vec((1..=4_u32, 0..3_usize, any::<bool>()), 0..9),
    ) {
        let plans: Vec<ClassPlan> = Class::WORST_FIRST.into_iter().zip(figures).map(|(class, (sample_size, ac, gap))| {
            ClassPlan { class, sample_size, ac, re: ac + gap, ..two_plans()[0] }
        }).collect();
        let units: BTreeMap<u32, UnitResult> = (1..=4).map(|unit| {
            let own = marks.iter().filter(|mark| mark.0 == unit);
            (unit, own.map(|mark| if mark.2 { Defect } else { Refer }(Class::WORST_FIRST[mark.1])).collect())
        }).collect();
        let (tally, rulings) = (tally(&plans, &units), counts_under_every_ruling(&plans, &units));
        let rejects = |counts: &Vec<u32>| counts.iter().zip(&plans).any(|(count, plan)| *count >= plan.re);
        let verdict = match rulings.iter().filter(|counts| rejects(counts)).count() {
            0 => Some(Accepted),
            some if some < rulings.len() => None,
            _ => Some(Rejected),
        };
        prop_assert_eq!(tally.verdict, verdict);
        for (at, class) in tally.classes.iter().enumerate() {
            let possible: BTreeSet<u32> = rulings.iter().map(|counts| counts[at]).collect();
            prop_assert_eq!(class.possible_counts().collect::<BTreeSet<_>>(), possible);
            prop_assert_eq!(class.upheld, rulings[rulings.len() - 1][at]);
        }
    }
}
