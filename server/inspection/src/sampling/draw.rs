//! Which units to take from which cartons.
//!
//! Recorded draws are checked against their seeds, so nothing here may ever change what a seed gives.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::{Message, message};

/// How a lot is packed. The last carton may be part full.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Cartons {
    pub count: u32,
    pub units_each: u32,
}

impl Cartons {
    /// Whether exactly these cartons, none of them empty, hold the lot.
    pub fn check(self, lot_size: u32) -> Result<(), Message> {
        let Self { count, units_each: each } = self;
        if lot_size == 0 {
            return Err(message!("sampling-empty-lot"));
        }
        if count == 0 || each == 0 {
            return Err(message!("draw-no-cartons"));
        }
        let needed = lot_size.div_ceil(each);
        if count < needed {
            Err(message!(
                "draw-too-few-cartons",
                count = count,
                each = each,
                room = count * each,
                lot = lot_size
            ))
        } else if count > needed {
            Err(message!(
                "draw-too-many-cartons",
                count = count,
                each = each,
                needed = needed,
                lot = lot_size
            ))
        } else {
            Ok(())
        }
    }
}

/// The sample in drawing order, as (carton, position in it), both counted from 1.
///
/// Each class counts its first n units, so every prefix is a fair sample too: each unit of the lot has the same
/// chance of being in it, and each carton gives its share to within a unit or so. The full cartons take turns in a
/// fresh random order each round; a part-full one joins at even intervals from a random start.
pub fn draw(
    cartons: Cartons,
    lot_size: u32,
    sample_size: u32,
    seed: u64,
) -> Result<Vec<(u32, u32)>, Message> {
    cartons.check(lot_size)?;
    if sample_size > lot_size {
        return Err(message!("draw-sample-exceeds-lot", n = sample_size, lot = lot_size));
    }
    let (full, remainder) = (lot_size / cartons.units_each, lot_size % cartons.units_each);
    let mut random = SplitMix64(seed);
    let mut owed_to_last = u64::from(random.below(lot_size));
    let mut round = Urn::of(full);
    let mut opened = BTreeMap::new();
    let picks = (0..sample_size).map(|_| {
        owed_to_last += u64::from(remainder);
        let (carton, units) = if owed_to_last >= u64::from(lot_size) {
            owed_to_last -= u64::from(lot_size);
            (full, remainder)
        } else {
            if round.left == 0 {
                round = Urn::of(full);
            }
            (round.take(&mut random), cartons.units_each)
        };
        let position = opened.entry(carton).or_insert_with(|| Urn::of(units)).take(&mut random);
        (carton + 1, position + 1)
    });
    Ok(picks.collect())
}

/// The numbers from 0, taken at random without repeats: a Fisher-Yates shuffle that stores only what it moved.
struct Urn {
    left: u32,
    moved: BTreeMap<u32, u32>,
}

impl Urn {
    fn of(size: u32) -> Self {
        Self { left: size, moved: BTreeMap::new() }
    }

    fn take(&mut self, random: &mut SplitMix64) -> u32 {
        let slot = random.below(self.left);
        self.left -= 1;
        let last = self.moved.get(&self.left).copied().unwrap_or(self.left);
        self.moved.insert(slot, last).unwrap_or(slot)
    }
}

/// Steele, Lea and Flood's generator. A library's could change between versions.
struct SplitMix64(u64);

impl SplitMix64 {
    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        mixed ^ (mixed >> 31)
    }

    /// Uneven by less than one part in 2³², since the bound has 32 bits and the draw 64.
    fn below(&mut self, bound: u32) -> u32 {
        (self.next() % u64::from(bound)) as u32
    }
}
