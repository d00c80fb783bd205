use std::collections::{BTreeMap, BTreeSet};

use lcd_iqc_inspection::sampling::{Cartons, draw};
use proptest::prelude::*;

use crate::seeded;

const FOUR_OF_SIXTY: Cartons = Cartons { count: 4, units_each: 60 };

#[test]
fn a_seed_gives_the_same_draw_for_ever() {
    // From a separate program that follows the method in docs/sampling.md.
    let expected = [(3, 15), (1, 22), (2, 7), (2, 48), (1, 54), (3, 21), (2, 20), (4, 6), (3, 24), (1, 50)];
    assert_eq!(draw(FOUR_OF_SIXTY, 200, 10, 2026).unwrap(), expected);
}

#[test]
fn every_unit_has_the_same_chance_even_in_a_short_prefix() {
    let mut drawn = BTreeMap::<_, u32>::new();
    for seed in 0..11_000 {
        for unit in draw(Cartons { count: 3, units_each: 5 }, 11, 2, seed).unwrap() {
            *drawn.entry(unit).or_default() += 1;
        }
    }
    // Each is expected 2000 times, with a standard deviation of 40.
    assert_eq!(drawn.len(), 11);
    assert!(drawn.values().all(|times| times.abs_diff(2000) < 160), "{drawn:?}");
}

#[test]
fn cartons_that_do_not_fit_the_lot_are_refused() {
    for (cartons, lot_size, sample_size, id) in [
        (FOUR_OF_SIXTY, 241, 5, "draw-too-few-cartons"),
        (FOUR_OF_SIXTY, 180, 5, "draw-too-many-cartons"),
        (FOUR_OF_SIXTY, 200, 201, "draw-sample-exceeds-lot"),
        (FOUR_OF_SIXTY, 0, 0, "sampling-empty-lot"),
        (Cartons { count: 4, units_each: 0 }, 200, 5, "draw-no-cartons"),
        (Cartons { count: u32::MAX, units_each: u32::MAX }, 200, 5, "draw-too-many-cartons"),
    ] {
        assert_eq!(draw(cartons, lot_size, sample_size, 1).unwrap_err().id, id);
    }
    assert_eq!(draw(Cartons { count: u32::MAX, units_each: 1 }, u32::MAX, 3150, 1).unwrap().len(), 3150);
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn drawing_the_whole_lot_repeats_nothing_and_every_prefix_is_spread(
        lot_size in 1..150_u32,
        units_each in 1..40_u32,
        seed: u64,
    ) {
        let count = lot_size.div_ceil(units_each);
        let held = |carton: u32| units_each.min(lot_size - (carton - 1) * units_each);
        let picks = draw(Cartons { count, units_each }, lot_size, lot_size, seed).unwrap();
        let lot: BTreeSet<_> = (1..=count).flat_map(|carton| (1..=held(carton)).map(move |at| (carton, at))).collect();
        prop_assert_eq!(picks.iter().copied().collect::<BTreeSet<_>>(), lot);
        let mut taken = vec![0_u32; count as usize];
        for (n, (carton, _)) in (1_u32..).zip(&picks) {
            taken[*carton as usize - 1] += 1;
            for (carton, taken) in (1..).zip(&taken) {
                prop_assert!((taken * lot_size).abs_diff(n * held(carton)) <= lot_size, "over one unit from its share");
            }
        }
    }
}
