//! Exact fractions, since a limit such as a third of the seal's width has no exact decimal.

use std::cmp::Ordering;
use std::fmt;

use rust_decimal::Decimal;

#[derive(Clone, Copy, Debug)]
pub struct Ratio {
    above: Decimal,
    /// Always over 0.
    below: Decimal,
}

impl Ratio {
    pub(crate) fn new(above: Decimal, below: Decimal) -> Self {
        debug_assert!(below > Decimal::ZERO);
        Self { above, below }
    }

    pub(crate) fn times(self, factor: Decimal) -> Self {
        if factor == Decimal::ONE {
            self
        } else {
            Self { above: self.above.saturating_mul(factor).normalize(), ..self }
        }
    }

    /// Some value strictly between this and a larger one.
    pub(crate) fn towards(self, larger: Option<Self>) -> Self {
        match larger {
            Some(larger) => Self { above: self.above + larger.above, below: self.below + larger.below },
            None => Self { above: self.above + self.below, ..self },
        }
    }

    /// For showing and drawing. Never compare it.
    pub fn approximate(self) -> Decimal {
        if self.below == Decimal::ONE {
            return self.above;
        }
        self.above.checked_div(self.below).unwrap_or(Decimal::MAX).trunc_with_scale(6).normalize()
    }
}

impl From<Decimal> for Ratio {
    fn from(value: Decimal) -> Self {
        Self { above: value, below: Decimal::ONE }
    }
}

impl Ord for Ratio {
    fn cmp(&self, other: &Self) -> Ordering {
        self.above.saturating_mul(other.below).cmp(&other.above.saturating_mul(self.below))
    }
}

impl PartialOrd for Ratio {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Ratio {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Ratio {}

/// A figure that was cut short ends in an ellipsis.
impl fmt::Display for Ratio {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.approximate() {
            exact if Ratio::from(exact) == *self => write!(f, "{exact}"),
            cut => write!(f, "{}…", cut.trunc_with_scale(4)),
        }
    }
}
