//! Cumulative probabilities of the count in a sample.
//!
//! Terms are built outward from the most likely count, each from its neighbour, and divided by their sum. No
//! factorial or power is formed, so nothing overflows or cancels, whatever the lot size.

/// Terms this much smaller than the largest cannot show in an `f64` sum.
const NEGLIGIBLE: f64 = 1e-30;

/// P(X ≤ `count`) for `n` units, each nonconforming with probability `p`.
pub fn binomial(count: u32, n: u32, p: f64) -> f64 {
    if count >= n || p <= 0.0 {
        return 1.0;
    }
    if p >= 1.0 {
        return 0.0;
    }
    let n = f64::from(n);
    cumulative(count, (0.0, n), (n + 1.0) * p, |k| (n - k) / (k + 1.0) * p / (1.0 - p))
}

/// P(X ≤ `count`) for nonconformities that average `mean` in a sample.
pub fn poisson(count: u32, mean: f64) -> f64 {
    if mean <= 0.0 {
        return 1.0;
    }
    // So far above the count that the sum is nothing, however many terms it would take to see that.
    if mean > 2.0 * f64::from(count) + 1000.0 {
        return 0.0;
    }
    cumulative(count, (0.0, f64::INFINITY), mean, |k| mean / (k + 1.0))
}

/// P(X ≤ `count`) for `n` units drawn from a lot of which exactly `bad` are nonconforming.
pub fn hypergeometric(count: u32, n: u32, lot_size: u32, bad: u32) -> f64 {
    let (n, bad, lot) = (f64::from(n.min(lot_size)), f64::from(bad.min(lot_size)), f64::from(lot_size));
    let support = ((n + bad - lot).max(0.0), n.min(bad));
    let mode = (n + 1.0) * (bad + 1.0) / (lot + 2.0);
    cumulative(count, support, mode, |k| (bad - k) * (n - k) / ((k + 1.0) * (lot - bad - n + k + 1.0)))
}

/// `ratio(k)` is P(k + 1) / P(k).
fn cumulative(count: u32, (least, most): (f64, f64), mode: f64, ratio: impl Fn(f64) -> f64) -> f64 {
    let (mut within, mut beyond) = (0.0, 0.0);
    let mut add =
        |k: f64, term: f64| *(if k <= f64::from(count) { &mut within } else { &mut beyond }) += term;
    let mode = mode.floor().clamp(least, most);
    add(mode, 1.0);
    let (mut k, mut term) = (mode, 1.0);
    while k < most && term > NEGLIGIBLE {
        term *= ratio(k);
        k += 1.0;
        add(k, term);
    }
    (k, term) = (mode, 1.0);
    while k > least && term > NEGLIGIBLE {
        k -= 1.0;
        term /= ratio(k);
        add(k, term);
    }
    within / (within + beyond)
}

/// Where, from 0 to `most`, a condition that starts false turns true for good.
pub(super) fn crossing(most: f64, reached: impl Fn(f64) -> bool) -> f64 {
    let (mut low, mut high) = (0.0, most);
    for _ in 0..70 {
        let middle = f64::midpoint(low, high);
        *(if reached(middle) { &mut high } else { &mut low }) = middle;
    }
    high
}

/// The same over whole numbers: the first that meets the condition, or else `most`.
pub(super) fn first(most: u32, reached: impl Fn(u32) -> bool) -> u32 {
    let (mut low, mut high) = (0, most);
    while low < high {
        let middle = u32::midpoint(low, high);
        if reached(middle) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    high
}
