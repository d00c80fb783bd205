//! Cells that several tables share.

use chrono::{DateTime, Utc};
use inspection::message;

use super::{Cell, Style, Writer};
use crate::report::model::{Clause, Outcome, Referral, Text, Unit};
use crate::report::wording;

/// On page one, a longer text gives way to an ellipsis. The attached pages have all of it.
const BRIEF: usize = 220;

pub fn brief(mut cell: Cell) -> Cell {
    for (_, line) in &mut cell.lines {
        *line = line.split_whitespace().collect::<Vec<_>>().join(" ");
        if let Some((end, _)) = line.char_indices().nth(BRIEF) {
            line.replace_range(end.., "…");
        }
    }
    cell
}

impl Writer<'_> {
    pub(super) fn signature(&self, by: &str, at: DateTime<Utc>) -> String {
        format!("{by}, {}", self.say.time(at))
    }

    /// What someone typed, over their name.
    pub(super) fn statement(&self, words: &str, by: &str, at: DateTime<Utc>) -> Cell {
        Cell::text(words).and(Style::Quiet, [self.signature(by, at)])
    }

    pub(super) fn optional(&self, text: Option<&Text>) -> Cell {
        text.map_or_else(|| Cell::text("–"), |text| self.cell(text))
    }

    pub(super) fn outcome(&self, outcome: Outcome) -> Cell {
        let style = if outcome.is_against() { Style::Strong } else { Style::Plain };
        Cell::of(style, self.say.each(outcome)).toned(outcome.into())
    }

    /// An assumption's name in the table of them.
    pub(super) fn assumption_mark(&self, clause: &Clause) -> Option<String> {
        self.report.assumptions.iter().position(|it| it.clause == *clause).map(|at| format!("A{}", at + 1))
    }

    /// `what`, marked if it rests on an assumption.
    pub(super) fn marked(&self, what: impl ToString, clause: &Clause) -> String {
        let what = what.to_string();
        self.assumption_mark(clause).map_or_else(|| what.clone(), |mark| format!("{what} [{mark}]"))
    }

    pub(super) fn clause(&self, clause: Option<&Clause>) -> Cell {
        let Some(clause) = clause else { return Cell::text("–") };
        let assumed = self.assumption_mark(clause).map(|mark| message!("report-assumed-see", mark = mark));
        Cell::of(Style::Strong, [clause.number.clone()])
            .and(Style::Plain, self.say.each(&clause.title))
            .and(Style::Quiet, assumed.map(|assumed| self.say.inline(assumed)))
    }

    pub(super) fn unit(&self, unit: &Unit) -> Cell {
        let sorted = self.report.is_sorted(unit);
        Cell::of(Style::Strong, [unit.number.to_string()])
            .and(Style::Quiet, unit.serial.clone())
            .and(Style::Quiet, if sorted { self.say.each(message!("report-sorted")) } else { Vec::new() })
    }

    pub(super) fn ruling(&self, referral: &Referral) -> Cell {
        let ruled = wording::ruling(referral);
        let Some(ruling) = &referral.ruling else { return self.cell(ruled).toned(Outcome::Refer.into()) };
        Cell::of(Style::Strong, self.say.each(ruled))
            .and(Style::Plain, [ruling.reason.clone()])
            .and(Style::Quiet, [self.signature(&ruling.by, ruling.at)])
    }
}
