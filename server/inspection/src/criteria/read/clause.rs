//! A vendor's `[clause.ID]` tables.

use super::fields::Fields;
use super::values::{class, one_of, text, wording};
use crate::criteria::{Clause, Scope};
use crate::{Citation, Class};

pub(super) fn clauses(file: &Fields<'_>) -> Vec<Clause> {
    file.each_named("clause", |id, fields| Clause {
        id: id.to_owned(),
        citation: Citation {
            clause: fields.optional("number", text).unwrap_or_else(|| id.to_owned()),
            title: fields.need("title", wording),
            basis: fields.basis(),
        },
        class: fields.required("class", class).unwrap_or(Class::Major),
        guide: fields.optional("guide", wording),
        scope: fields
            .optional("scope", one_of(&[("unit", Scope::Unit), ("delivery", Scope::Delivery)]))
            .unwrap_or_default(),
    })
}
