//! Chips, cracks and other findings that a clause judges by formula.

use rust_decimal::Decimal;

use super::finding::Values;
use super::validate::{length_error, longest};
use super::{FieldError, Value, pass_if};
use crate::criteria::words::{either, yes_or_no};
use crate::criteria::{Acceptance, Clause, Condition, Criteria, Measured, Role, Symbol};
use crate::{Arg, Message, Outcome, Reason, message};

/// What the inspector may be asked: the clause's symbols, less the dimensions that the part has.
pub(super) fn asked<'c>(criteria: &'c Criteria, rule: &Measured) -> Vec<&'c Symbol> {
    let used = |name: &str| {
        rule.summed.as_deref() == Some(name)
            || rule.accept.iter().any(|row| row.formula.symbols().any(|it| it == name))
    };
    let symbols = criteria.vendor.symbols.iter();
    symbols.filter(|symbol| used(&symbol.name) && criteria.part.dimension(&symbol.name).is_none()).collect()
}

fn number(criteria: &Criteria, values: &Values, name: &str) -> Option<Decimal> {
    criteria.part.dimension(name).or_else(|| values.get(name)?.number())
}

/// Nothing while it hangs on a value that is not given.
fn holds(criteria: &Criteria, row: &Acceptance, values: &Values) -> Option<bool> {
    let known = |name: &str| number(criteria, values, name);
    let mut results = Vec::new();
    for condition in &row.formula.0 {
        if let Condition::Answer { symbol, yes } = condition {
            results.push(values.get(symbol).map(|answer| *answer == Value::Answer(*yes)));
        }
        results.extend(
            condition
                .pairs()
                .map(|(left, sign, right)| Some(sign.holds(left.value(known)?, right.value(known)?))),
        );
    }
    if results.contains(&Some(false)) { Some(false) } else { (!results.contains(&None)).then_some(true) }
}

pub(super) fn errors(criteria: &Criteria, rule: &Measured, values: &Values) -> Vec<FieldError> {
    let asked = asked(criteria, rule);
    let most = longest(&criteria.part.geometry);
    let wrong = |(name, value): (&String, &Value)| {
        let why = match (asked.iter().find(|symbol| symbol.name == *name).map(|symbol| symbol.role), *value) {
            (None, _) if criteria.part.dimension(name).is_some() => message!("finding-dimension-known"),
            (None, _) => message!("finding-field-unknown"),
            (Some(Role::Asked), Value::Answer(_)) => return None,
            (Some(Role::Asked), Value::Number(_)) => message!("finding-yes-or-no"),
            (Some(_), Value::Answer(_)) => message!("typed-empty"),
            (Some(Role::Counted), Value::Number(count)) if !count.is_integer() => {
                message!("typed-not-a-count", text = count)
            }
            (Some(role), Value::Number(length)) => length_error(length, role != Role::Dimension, most)?,
        };
        Some(FieldError::new(name, why))
    };
    let errors: Vec<FieldError> = values.iter().filter_map(wrong).collect();
    if !errors.is_empty() {
        return errors;
    }
    // Only what could change the outcome is required.
    let decided = rule.accept.iter().any(|row| holds(criteria, row, values) == Some(true));
    let open: Vec<&Acceptance> =
        rule.accept.iter().filter(|row| !decided && holds(criteria, row, values).is_none()).collect();
    let needed = |name: &str| {
        rule.summed.as_deref() == Some(name)
            || open.iter().any(|row| row.formula.symbols().any(|it| it == name))
    };
    let missing = |symbol: &Symbol| match symbol.role {
        Role::Dimension => message!("finding-dimension-needed"),
        Role::Asked => message!("finding-yes-or-no"),
        Role::Measured | Role::Counted => message!("typed-empty"),
    };
    (asked.into_iter())
        .filter(|symbol| !values.contains_key(&symbol.name) && needed(&symbol.name))
        .map(|symbol| FieldError::new(&symbol.name, missing(symbol)))
        .collect()
}

pub(super) fn words(criteria: &Criteria, values: &Values) -> Vec<Message> {
    let one = |symbol: &Symbol| {
        let label = criteria.vendor.label(&symbol.name);
        Some(match *values.get(&symbol.name)? {
            Value::Answer(yes) => message!("rule-answer", question = label, answer = yes_or_no(yes)),
            Value::Number(count) if symbol.role == Role::Counted => {
                message!("finding-count", label = label, count = count)
            }
            Value::Number(length) => message!("finding-length", label = label, length = length),
        })
    };
    criteria.vendor.symbols.iter().filter_map(one).collect()
}

/// The rows as they hold for a finding with these values.
fn limit<'r>(
    criteria: &Criteria,
    rows: impl IntoIterator<Item = &'r Acceptance>,
    values: &Values,
) -> Message {
    let row = |row: &Acceptance| -> Arg {
        criteria.vendor.formula_words(&row.formula, |name| number(criteria, values, name))
    };
    message!("rule-accepted-if", rows = either(rows.into_iter().map(row)))
}

pub(super) fn judge(
    criteria: &Criteria,
    clause: &Clause,
    rule: &Measured,
    findings: &[(usize, &Values)],
) -> Vec<Reason> {
    let all: Vec<usize> = findings.iter().map(|(index, _)| *index).collect();
    let sum = rule.summed.as_ref().filter(|_| findings.len() > 1).map(|name| {
        (name, findings.iter().filter_map(|(_, values)| values.get(name)?.number()).sum::<Decimal>())
    });
    let one = |&(index, own): &(usize, &Values)| {
        let mut values = own.clone();
        values.extend(sum.map(|(name, sum)| (name.clone(), Value::Number(sum))));
        let met = rule.accept.iter().find(|row| holds(criteria, row, &values) == Some(true));
        let rows = met.map_or(rule.accept.as_slice(), std::slice::from_ref);
        // A sum can reopen a row whose other values the finding alone did not need.
        let open = met.is_none() && rows.iter().any(|row| holds(criteria, row, &values).is_none());
        let dimensions = rows
            .iter()
            .flat_map(|row| row.formula.symbols())
            .filter_map(|it| criteria.part.dimension_basis(it));
        let measured = match sum {
            Some((name, sum)) => {
                message!(
                    "reason-summed",
                    values = words(criteria, own),
                    symbol = name,
                    sum = sum,
                    count = findings.len()
                )
            }
            None => message!("reason-values", values = words(criteria, own)),
        };
        Reason {
            outcome: if open { Outcome::Refer(clause.class) } else { pass_if(met.is_some(), clause.class) },
            citation: clause.citation.resting_on(met.iter().map(|row| &row.basis).chain(dimensions)),
            measured,
            limit: limit(criteria, rows, &values),
            findings: vec![index],
        }
    };
    let count = rule.allow.filter(|_| !findings.is_empty()).map(|most| Reason {
        outcome: pass_if(findings.len() <= most as usize, clause.class),
        citation: clause.citation.clone(),
        measured: message!("reason-on-unit", count = findings.len()),
        limit: message!("rule-at-most", most = most),
        findings: all,
    });
    findings.iter().map(one).chain(count).collect()
}
