//! The sizes that one row of a table covers, and the gaps and overlaps between rows.

use std::fmt;

use rust_decimal::Decimal;

use super::{Comparison, Condition, Formula, Ratio};
use crate::{Arg, Message, message};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Axis {
    Diameter,
    Width,
    Length,
}

impl Axis {
    pub const ALL: [Axis; 3] = [Axis::Diameter, Axis::Width, Axis::Length];

    pub(crate) fn named(symbol: &str) -> Option<Axis> {
        match symbol {
            "D" | "Φ" | "φ" => Some(Axis::Diameter),
            "W" => Some(Axis::Width),
            "L" => Some(Axis::Length),
            _ => None,
        }
    }
}

/// A figure for each axis, in the order of [`Axis::ALL`].
pub(crate) type Sizes = [Ratio; 3];

/// A cut through the number line, just before or just after a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Cut {
    at: Ratio,
    after: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Interval {
    from: Cut,
    to: Option<Cut>,
}

impl Interval {
    /// Every size is over 0.
    fn any() -> Self {
        Self { from: Cut { at: Decimal::ZERO.into(), after: true }, to: None }
    }

    fn contains(self, at: Ratio) -> bool {
        self.from <= Cut { at, after: false } && self.to.is_none_or(|to| Cut { at, after: true } <= to)
    }

    fn meet(self, other: Self) -> Option<Self> {
        let met = Self { from: self.from.max(other.from), to: self.to.into_iter().chain(other.to).min() };
        met.to.is_none_or(|to| met.from < to).then_some(met)
    }

    fn some_value(self) -> Ratio {
        if self.from.after && self.to.is_none_or(|to| to.at != self.from.at) {
            self.from.at.towards(self.to.map(|to| to.at))
        } else {
            self.from.at
        }
    }

    fn where_size_is(comparison: Comparison, at: Ratio) -> Self {
        let (before, after) = (Cut { at, after: false }, Cut { at, after: true });
        match comparison {
            Comparison::Under => Self { to: Some(before), ..Self::any() },
            Comparison::AtMost => Self { to: Some(after), ..Self::any() },
            Comparison::Equal => Self { from: before, to: Some(after) },
            Comparison::AtLeast => Self { from: before, to: None },
            Comparison::Over => Self { from: after, to: None },
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Band([Interval; 3]);

impl Band {
    /// `known` gives the part's dimensions.
    pub(crate) fn new(formula: &Formula, known: impl Fn(&str) -> Option<Decimal>) -> Result<Band, Message> {
        let mut band = [Interval::any(); 3];
        if formula.0.iter().any(|condition| matches!(condition, Condition::Answer { .. })) {
            return Err(message!("criteria-band"));
        }
        for (left, comparison, right) in formula.0.iter().flat_map(Condition::pairs) {
            let axis = |term: &super::Term| match term.symbols.as_slice() {
                [symbol] if term.times == term.over => Axis::named(symbol),
                _ => None,
            };
            let (axis, comparison, bound) = match (axis(left), axis(right)) {
                (Some(axis), None) => (axis, comparison, right),
                (None, Some(axis)) => (axis, comparison.mirrored(), left),
                _ => return Err(message!("criteria-band")),
            };
            if bound.symbols.iter().any(|symbol| Axis::named(symbol).is_some()) {
                return Err(message!("criteria-band"));
            }
            let at = bound
                .value(&known)
                .ok_or_else(|| message!("criteria-band-needs", symbols = &bound.symbols))?;
            let narrowed = band[axis as usize].meet(Interval::where_size_is(comparison, at));
            band[axis as usize] = narrowed.ok_or_else(|| message!("criteria-band-empty"))?;
        }
        Ok(Band(band))
    }

    pub(crate) fn contains(&self, sizes: Sizes) -> bool {
        self.0.iter().zip(sizes).all(|(interval, size)| interval.contains(size))
    }

    pub(crate) fn scaled(self, factor: Decimal) -> Band {
        let scale = |cut: Cut| Cut { at: cut.at.times(factor), ..cut };
        Band(self.0.map(|interval| Interval { from: scale(interval.from), to: interval.to.map(scale) }))
    }

    pub fn edges(&self, axis: Axis) -> impl Iterator<Item = Ratio> + use<> {
        self.cuts(axis).map(|cut| cut.at)
    }

    fn cuts(&self, axis: Axis) -> impl Iterator<Item = Cut> + use<> {
        let Interval { from, to } = self.0[axis as usize];
        (from != Interval::any().from).then_some(from).into_iter().chain(to)
    }

    pub(crate) fn some_size(&self) -> Sizes {
        self.0.map(Interval::some_value)
    }

    /// Cuts all sizes into pieces, each of which lies wholly inside or outside every one of these bands.
    pub(crate) fn pieces(bands: &[Band]) -> Vec<Band> {
        let mut pieces = vec![Band([Interval::any(); 3])];
        for axis in Axis::ALL {
            let mut cuts: Vec<Cut> = bands.iter().flat_map(|band| band.cuts(axis)).collect();
            cuts.push(Interval::any().from);
            cuts.sort();
            cuts.dedup();
            let cut_up = |piece: &Band| -> Vec<Band> {
                let with = |(index, from): (usize, &Cut)| {
                    let mut intervals = piece.0;
                    intervals[axis as usize] = Interval { from: *from, to: cuts.get(index + 1).copied() };
                    Band(intervals)
                };
                cuts.iter().enumerate().map(with).collect()
            };
            pieces = pieces.iter().flat_map(cut_up).collect();
        }
        pieces
    }

    /// Joins neighbouring pieces, so that one gap is reported once.
    pub(crate) fn joined(mut pieces: Vec<Band>) -> Vec<Band> {
        for axis in (0..3).rev() {
            let mut joined: Vec<Band> = Vec::new();
            for piece in pieces {
                let meets = |earlier: &&mut Band| {
                    earlier.0[axis].to == Some(piece.0[axis].from)
                        && (0..3).all(|other| other == axis || earlier.0[other] == piece.0[other])
                };
                match joined.iter_mut().find(meets) {
                    Some(earlier) => earlier.0[axis].to = piece.0[axis].to,
                    None => joined.push(piece),
                }
            }
            pieces = joined;
        }
        pieces
    }
}

/// `0.02 < W ≤ 0.03 mm, L ≤ 3 mm`, and nothing for any size.
impl fmt::Display for Band {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = |open| if open { "<" } else { "≤" };
        let side = |(Interval { from, to }, name): (Interval, &str)| match to {
            None if from == Interval::any().from => None,
            None => Some(format!("{name} {} {} mm", if from.after { ">" } else { "≥" }, from.at)),
            Some(to) if from == Interval::any().from => {
                Some(format!("{name} {} {} mm", sign(!to.after), to.at))
            }
            Some(to) if from.at == to.at => Some(format!("{name} = {} mm", to.at)),
            Some(to) => {
                Some(format!("{} {} {name} {} {} mm", from.at, sign(from.after), sign(!to.after), to.at))
            }
        };
        f.write_str(&self.0.into_iter().zip(["Φ", "W", "L"]).filter_map(side).collect::<Vec<_>>().join(", "))
    }
}

impl From<Band> for Arg {
    fn from(band: Band) -> Self {
        match band.to_string() {
            text if text.is_empty() => message!("rule-any-size").into(),
            text => text.into(),
        }
    }
}
