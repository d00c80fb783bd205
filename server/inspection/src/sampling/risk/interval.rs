//! What a finished sample says about the fraction nonconforming.

use std::ops::RangeInclusive;

use super::distribution::{binomial, crossing, first, hypergeometric};

/// Clopper and Pearson's exact two-sided interval for the process that made the lot.
pub fn process_interval(found: u32, n: u32, confidence: f64) -> RangeInclusive<f64> {
    let tail = (1.0 - confidence) / 2.0;
    let least =
        found.checked_sub(1).map_or(0.0, |fewer| crossing(1.0, |p| 1.0 - binomial(fewer, n, p) > tail));
    least..=crossing(1.0, |p| binomial(found, n, p) <= tail)
}

/// The exact two-sided interval for the number of nonconforming units in the lot itself, those found included.
pub fn lot_interval(found: u32, n: u32, lot_size: u32, confidence: f64) -> RangeInclusive<u32> {
    let tail = (1.0 - confidence) / 2.0;
    let at_most = |count, bad| hypergeometric(count, n, lot_size, bad);
    let least =
        found.checked_sub(1).map_or(0, |fewer| first(lot_size, |bad| 1.0 - at_most(fewer, bad) > tail));
    least..=first(lot_size, |bad| at_most(found, bad + 1) <= tail)
}
