//! Caliper readings against the part's outline.

use rust_decimal::Decimal;

use super::finding::Values;
use super::validate::{length_error, longest};
use super::{FieldError, pass_if};
use crate::criteria::{Clause, Geometry, Thickness};
use crate::{Message, Reason, message};

pub(super) struct Side {
    pub name: &'static str,
    min: Decimal,
    max: Decimal,
    pub limit: Message,
}

const NAMES: [&str; 3] = ["width", "height", "thickness"];

pub(super) fn label(name: &str) -> Message {
    match name {
        "width" => message!("finding-outline-width"),
        "height" => message!("finding-outline-height"),
        _ => message!("finding-outline-thickness"),
    }
}

/// The sides that have a limit. A tolerance is never guessed.
pub(super) fn sides(geometry: &Geometry) -> Vec<Side> {
    let within = |name, nominal: Decimal| {
        let tolerance = geometry.tolerance?;
        let limit = message!("rule-tolerance", side = label(name), nominal = nominal, tolerance = tolerance);
        Some(Side { name, min: nominal - tolerance, max: nominal + tolerance, limit })
    };
    let [width, height, name] = NAMES;
    let thickness = geometry.thickness.and_then(|thickness| match thickness {
        Thickness::Nominal(nominal) => within(name, nominal),
        Thickness::AtMost(max) => Some(Side {
            name,
            min: Decimal::ZERO,
            max,
            limit: message!("rule-side-at-most", side = label(name), max = max),
        }),
    });
    [within(width, geometry.outline.width), within(height, geometry.outline.height), thickness]
        .into_iter()
        .flatten()
        .collect()
}

pub(super) fn errors(geometry: &Geometry, values: &Values) -> Vec<FieldError> {
    let sides = sides(geometry);
    if values.is_empty() {
        return vec![FieldError::new(
            sides.first().map_or("values", |side| side.name),
            message!("finding-one-reading"),
        )];
    }
    let wrong = |(name, value): (&String, &super::Value)| {
        let why = match value.number() {
            _ if !NAMES.contains(&name.as_str()) => message!("finding-field-unknown"),
            _ if !sides.iter().any(|side| side.name == name) => message!("finding-no-tolerance"),
            Some(length) => length_error(length, false, longest(geometry))?,
            None => message!("typed-empty"),
        };
        Some(FieldError::new(name, why))
    };
    values.iter().filter_map(wrong).collect()
}

pub(super) fn words(values: &Values) -> Vec<Message> {
    let one =
        |name| Some(message!("finding-length", label = label(name), length = values.get(name)?.number()?));
    NAMES.into_iter().filter_map(one).collect()
}

pub(super) fn judge(geometry: &Geometry, clause: &Clause, findings: &[(usize, &Values)]) -> Vec<Reason> {
    let mut reasons = Vec::new();
    for (index, values) in findings {
        for side in sides(geometry) {
            let Some(length) = values.get(side.name).and_then(|value| value.number()) else { continue };
            reasons.push(Reason {
                outcome: pass_if((side.min..=side.max).contains(&length), clause.class),
                citation: clause.citation.resting_on([&geometry.citation.basis]),
                measured: message!("finding-length", label = label(side.name), length = length),
                limit: side.limit,
                findings: vec![*index],
            });
        }
    }
    reasons
}
