//! Findings tried against a draft, beside what the criteria in force make of them.

use inspection::cosmetic::{self, Entry, Finding};
use inspection::criteria::{Criteria, Library, SourceFile};
use inspection::{Message, Outcome, Reason, UnitResult};

use crate::web::FormState;

pub struct Trial {
    /// Every part that rests on the drafted file.
    pub parts: Vec<String>,
    pub entries: Vec<Entry>,
    /// The chosen one.
    pub entry: Entry,
    pub findings: Vec<Message>,
    /// Nothing for a new part.
    pub in_force: Option<Judged>,
    pub drafted: Judged,
}

pub type Judged = Result<(Outcome, Vec<Reason>), Message>;

impl Trial {
    /// Adds or removes a finding as the form asks. Nothing where no part rests on the file.
    pub fn new(
        in_force: &Library,
        drafted: &Library,
        file: &SourceFile,
        form: &mut FormState,
    ) -> Option<Self> {
        let parts: Vec<_> =
            drafted.parts().iter().filter(|criteria| criteria.sources().contains(file)).collect();
        let criteria =
            *parts.iter().find(|it| it.part.number == form.fields.get("try-part")).or(parts.first())?;
        let entries = cosmetic::entries(criteria);
        let entry =
            entries.iter().find(|entry| entry.id == form.fields.get("entry")).or(entries.first())?.clone();
        let mut findings = cosmetic::findings_from_json(form.fields.get("findings")).unwrap_or_default();
        if let Some(index) = form.fields.get("remove").parse().ok().filter(|index| *index < findings.len()) {
            findings.remove(index);
        }
        if form.fields.get("action") == "add" {
            findings.extend(typed(criteria, &entry, form));
        }
        form.fields.set("findings", serde_json::to_string(&findings).unwrap_or_default());
        form.fields.set("entry", &entry.id);
        form.fields.set("try-part", &criteria.part.number);
        Some(Self {
            parts: parts.iter().map(|criteria| criteria.part.number.clone()).collect(),
            findings: findings.iter().map(|finding| finding.describe(criteria)).collect(),
            in_force: in_force.find(&criteria.part.number).map(|criteria| judged(&criteria, &findings)),
            drafted: judged(criteria, &findings),
            entries,
            entry,
        })
    }
}

/// A vendor chooses the names of its inputs, so they are kept apart from the page's own fields.
pub fn field_of(input: &str) -> String {
    format!("input-{input}")
}

fn typed(criteria: &Criteria, entry: &Entry, form: &mut FormState) -> Option<Finding> {
    let texts: Vec<_> =
        entry.inputs.iter().map(|it| (it.name.as_str(), form.fields.get(&field_of(&it.name)))).collect();
    match Finding::from_typed(criteria, &entry.id, &texts) {
        Ok(finding) => {
            entry.inputs.iter().for_each(|input| form.fields.set(&field_of(&input.name), ""));
            Some(finding)
        }
        Err(errors) => {
            form.faults.0.extend(errors.into_iter().map(|error| (field_of(&error.field), error.message)));
            None
        }
    }
}

fn judged(criteria: &Criteria, findings: &[Finding]) -> Judged {
    let reasons = cosmetic::judge(criteria, findings)?;
    Ok((reasons.iter().map(|reason| reason.outcome).collect::<UnitResult>().outcome(), reasons))
}
