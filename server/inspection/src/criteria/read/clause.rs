//! A vendor's `[clause.ID]` tables, and the `[symbols]` that their formulas use.

use super::fields::Fields;
use super::formula::{formula, is_symbol};
use super::tree::{Node, Value};
use super::values::{class, count, kind, list, not_one_of, one_of, text, wording};
use crate::criteria::geometry::LENGTHS;
use crate::criteria::{Acceptance, Clause, Condition, Formula, Measured, Method, Role, Scope, Symbol};
use crate::{Basis, Citation, Class, Message, message};

pub(super) fn symbols(file: &Fields<'_>) -> Vec<Symbol> {
    let roles = [
        ("measured", Role::Measured),
        ("counted", Role::Counted),
        ("asked", Role::Asked),
        ("dimensions", Role::Dimension),
    ];
    let mut symbols: Vec<Symbol> = Vec::new();
    let Some(all) = file.optional_table("symbols") else { return symbols };
    for (group, role) in roles.into_iter().filter_map(|(key, role)| Some((all.optional_table(key)?, role))) {
        for name in group.other_keys() {
            if !is_symbol(name) {
                group.fault(name, message!("criteria-symbol-name"));
            } else if LENGTHS.contains(&name) || symbols.iter().any(|symbol| symbol.name == name) {
                group.fault(name, message!("criteria-symbol-twice"));
            }
            symbols.push(Symbol { name: name.to_owned(), label: group.need(name, wording), role });
        }
    }
    symbols
}

pub(super) fn clauses(file: &Fields<'_>, symbols: &[Symbol]) -> Vec<Clause> {
    file.each_named("clause", |id, fields| {
        let scopes = [("unit", Scope::Unit), ("delivery", Scope::Delivery)];
        let clause = Clause {
            id: id.to_owned(),
            citation: Citation {
                clause: fields.optional("number", text).unwrap_or_else(|| id.to_owned()),
                title: fields.need("title", wording),
                basis: fields.basis(),
            },
            class: fields.required("class", class).unwrap_or(Class::Major),
            guide: fields.optional("guide", wording),
            scope: fields.optional("scope", one_of(&scopes)).unwrap_or_default(),
            method: method(fields, symbols),
        };
        if clause.scope == Scope::Delivery && clause.method != Method::Direct {
            fields.fault("scope", message!("criteria-delivery-direct"));
        }
        clause
    })
}

fn method(fields: &Fields<'_>, symbols: &[Symbol]) -> Method {
    let methods = [
        ("accept", measured(fields, symbols).map(Method::Measured)),
        ("judged_as", fields.optional("judged_as", list(kind)).map(Method::AsMarks)),
        ("outline", fields.flag("outline").then_some(Method::Outline)),
        ("limit_sample", fields.flag("limit_sample").then_some(Method::LimitSample)),
    ];
    let mut given = methods.into_iter().filter_map(|(key, method)| Some((key, method?)));
    let Some((first, method)) = given.next() else { return Method::Direct };
    given.for_each(|(key, _)| fields.fault(key, message!("criteria-either", other = first)));
    method
}

fn measured(fields: &Fields<'_>, symbols: &[Symbol]) -> Option<Measured> {
    let node = fields.node("accept")?;
    let rows = match &node.value {
        Value::List(rows) if !rows.is_empty() => rows.as_slice(),
        _ => std::slice::from_ref(node),
    };
    let accept: Vec<Acceptance> = rows.iter().map(|row| acceptance(fields, row, symbols)).collect();
    let summed = fields.optional("summed", |node| {
        let name = text(node)?;
        let summable = symbols.iter().filter(|symbol| matches!(symbol.role, Role::Measured | Role::Counted));
        let names: Vec<&String> = summable.map(|symbol| &symbol.name).collect();
        if names.contains(&&name) { Ok(name) } else { Err(not_one_of(&name, names)) }
    });
    Some(Measured { accept, allow: fields.optional("allow", count), summed })
}

/// A formula alone, or a table that adds its basis.
fn acceptance(clause: &Fields<'_>, row: &Node, symbols: &[Symbol]) -> Acceptance {
    let checked = |node: &Node| formula(node).and_then(|formula| known_symbols(formula, symbols));
    if matches!(row.value, Value::Table(_)) {
        let fields = Fields::new(row, clause.faults);
        return Acceptance { formula: fields.need("if", checked), basis: fields.basis() };
    }
    let report =
        |cause| clause.faults.add(&row.at, message!("criteria-in-key", key = "accept", cause = cause));
    Acceptance { formula: checked(row).map_err(report).unwrap_or_default(), basis: Basis::Stated }
}

fn known_symbols(formula: Formula, symbols: &[Symbol]) -> Result<Formula, Message> {
    for condition in &formula.0 {
        let is_answer = matches!(condition, Condition::Answer { .. });
        let fitting = symbols.iter().filter(|symbol| (symbol.role == Role::Asked) == is_answer);
        let names: Vec<&str> = fitting.map(|symbol| symbol.name.as_str()).collect();
        let known = |name: &&str| names.contains(name) || !is_answer && LENGTHS.contains(name);
        if let Some(name) = condition.symbols().into_iter().find(|name| !known(name)) {
            return Err(not_one_of(name, names));
        }
    }
    Ok(formula)
}
