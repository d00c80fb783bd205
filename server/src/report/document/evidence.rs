//! The attached pages on what was found, unit by unit.

use inspection::{Message, message};

use super::{Block, Cell, Figure, Picture, Style, Writer};
use crate::report::model::{Judgement, Outcome, RunState, Unit};
use crate::report::wording::{marks, outside_sample, unit_list};
use crate::report::{histogram, map};

impl Writer<'_> {
    pub(super) fn evidence(&mut self) {
        let report = self.report;
        self.judged(message!("report-nonconforming"), &report.units, Judgement::is_against);
        self.map();
        self.photos();
        self.referrals();
        self.judged(message!("report-allowed"), &report.units, |it| it.check.is_none() && !it.is_against());
        self.remarks();
        self.corrections();
        self.histograms();
    }

    pub(super) fn judged(&mut self, title: Message, units: &[Unit], keep: fn(&Judgement) -> bool) {
        let row = |unit: &Unit, judgement: &Judgement| {
            let notes = [
                outside_sample(unit, judgement),
                judgement
                    .referral
                    .as_ref()
                    .and_then(|it| it.ruling.as_ref())
                    .map(|_| message!("report-by-ruling")),
            ];
            vec![
                self.unit(unit),
                self.outcome(judgement.outcome)
                    .and(Style::Quiet, notes.into_iter().flatten().flat_map(|it| self.say.each(it))),
                self.clause(judgement.clause.as_ref()),
                self.found(unit, judgement),
                self.optional(judgement.limit.as_ref()),
            ]
        };
        let rows =
            judgements(units.iter()).filter(|(_, it)| keep(it)).map(|(unit, it)| row(unit, it)).collect();
        let columns = [
            (9, message!("report-unit")),
            (13, message!("report-result")),
            (21, message!("report-clause")),
            (31, message!("report-found")),
            (26, message!("report-limit")),
        ];
        self.section(title, columns, rows);
    }

    fn found(&self, unit: &Unit, judgement: &Judgement) -> Cell {
        let about = unit.findings.iter().filter(|finding| judgement.findings.contains(&finding.number));
        let places = about.filter_map(|it| {
            let name = self.say.inline(message!("report-finding"));
            Some(format!("{name} {}.{}: x {}, y {} mm", unit.number, it.number, it.x_mm?, it.y_mm?))
        });
        self.cell(&judgement.found)
            .and(Style::Quiet, places)
            .and(Style::Quiet, marks(judgement).map(|it| self.say.inline(it)))
    }

    fn map(&mut self) {
        let pins = self.report.units.iter().flat_map(|unit| {
            unit.findings.iter().filter_map(|finding| {
                let (x, y) = (finding.x_mm?.to_f64() as f32, finding.y_mm?.to_f64() as f32);
                let label = format!("{}.{}", unit.number, finding.number);
                Some(map::Pin { x, y, tone: finding.outcome?.into(), label })
            })
        });
        let pins: Vec<map::Pin> = pins.collect();
        if !pins.is_empty() {
            let drawing = map::draw(&self.report.glass, &pins, self.say.inline(message!("report-map")));
            let caption = Cell::of(Style::Quiet, self.say.each(message!("report-map-key")));
            self.figures(
                message!("report-map"),
                1,
                vec![Figure { picture: Picture::Drawing(drawing), caption }],
            );
        }
    }

    fn photos(&mut self) {
        let figures = self.report.photos().map(|(unit, finding, digest)| {
            let which = message!("report-photo-of", unit = unit.number, finding = finding.number);
            let caption = Cell::of(Style::Strong, [self.say.inline(which)])
                .and(Style::Quiet, self.say.each(&finding.description));
            Figure { picture: Picture::Photo(digest.to_owned()), caption }
        });
        self.figures(message!("report-photos"), 3, figures.collect());
    }

    fn histograms(&mut self) {
        let report = self.report;
        let figures = report.checks.iter().filter(|check| check.mean.is_some()).map(|check| {
            let readings: Vec<_> =
                report.units.iter().filter_map(|unit| unit.readings.get(&check.id).copied()).collect();
            let name = self.say.inline(&check.name);
            let unit = check.unit.as_ref().map_or(String::new(), |unit| format!(" ({unit})"));
            let caption = Cell::text(format!("{name}{unit}, n = {}", readings.len()));
            Figure { picture: Picture::Drawing(histogram::draw(check, &readings, name)), caption }
        });
        self.figures(message!("report-histograms"), 3, figures.collect());
    }

    fn figures(&mut self, title: Message, across: u8, figures: Vec<Figure>) {
        if !figures.is_empty() {
            self.heading(title);
            self.blocks.push(Block::Figures { across, figures });
        }
    }

    fn referrals(&mut self) {
        let rows = judgements(self.report.all_units()).filter_map(|(unit, it)| {
            let ruling = self.ruling(it.referral.as_ref()?);
            Some(vec![
                self.unit(unit),
                self.clause(it.clause.as_ref()),
                self.found(unit, it),
                self.optional(it.limit.as_ref()),
                ruling,
            ])
        });
        let columns = [
            (9, message!("report-unit")),
            (18, message!("report-clause")),
            (25, message!("report-found")),
            (23, message!("report-limit")),
            (25, message!("report-ruling")),
        ];
        self.section(message!("report-referrals"), columns, rows.collect());
    }

    /// A lot read wholly by hand would fill pages, so readings that only share that mark share a row.
    fn remarks(&mut self) {
        let of_checks = judgements(self.report.all_units()).filter(|(_, it)| it.check.is_some());
        let remarked = of_checks
            .clone()
            .filter(|(_, it)| it.marginal || matches!(it.outcome, Outcome::Advisory | Outcome::NotTested));
        let mut rows: Vec<Vec<Cell>> = remarked
            .map(|(unit, it)| {
                vec![
                    self.unit(unit),
                    self.outcome(it.outcome),
                    self.found(unit, it),
                    self.optional(it.limit.as_ref()),
                ]
            })
            .collect();
        let by_hand = self.report.checks.iter().map(|check| {
            let read = of_checks.clone().filter(|(_, it)| it.manual && it.check.as_ref() == Some(&check.id));
            let mut units: Vec<u32> = read.map(|(unit, _)| unit.number).collect();
            units.dedup();
            (units, &check.name)
        });
        let by_hand: Vec<_> = by_hand.filter(|(units, _)| !units.is_empty()).collect();
        for alike in by_hand.chunk_by(|one, next| one.0 == next.0) {
            let names = self.cell(Vec::from_iter(alike.iter().map(|(_, name)| *name)));
            rows.push(vec![
                Cell::text(unit_list(&alike[0].0, usize::MAX)),
                self.optional(None),
                names.and(Style::Quiet, [self.say.inline(message!("report-manual"))]),
                self.optional(None),
            ]);
        }
        for unit in self.report.all_units() {
            let Some(other) = unit.same_serial_as else { continue };
            let found = self.cell(message!("report-same-serial", unit = other));
            rows.push(vec![self.unit(unit), self.optional(None), found, self.optional(None)]);
        }
        let columns = [
            (12, message!("report-units")),
            (13, message!("report-result")),
            (55, message!("report-found")),
            (20, message!("report-limit")),
        ];
        self.section(message!("report-remarks"), columns, rows);
    }

    fn corrections(&mut self) {
        let mut rows = Vec::new();
        for unit in self.report.all_units() {
            for finding in &unit.findings {
                let Some(voided) = &finding.voided else { continue };
                let what = self
                    .cell(&finding.description)
                    .and(Style::Quiet, [self.signature(&finding.entered.by, finding.entered.at)]);
                let why = self.statement(&voided.reason, &voided.by, voided.at);
                rows.push(vec![self.unit(unit), self.cell(message!("report-voided-finding")), what, why]);
            }
            for run in unit.runs.iter().filter(|run| run.state != RunState::Counted) {
                let why = match (run.state, &run.discounted) {
                    (RunState::Reseated, _) => self.cell(message!("report-run-reseated")),
                    (RunState::Discounted, Some(it)) => self.statement(&it.reason, &it.by, it.at),
                    _ => self.cell(message!("report-run-incomplete")),
                };
                let what = match run.found.as_slice() {
                    [] => self.cell(run.outcome),
                    found => Cell::of(Style::Plain, found.iter().flat_map(|it| self.say.each(it))),
                };
                let what = what.and(Style::Quiet, [self.signature(&run.started.by, run.started.at)]);
                rows.push(vec![self.unit(unit), self.cell(message!("report-discounted-run")), what, why]);
            }
        }
        let columns = [
            (9, message!("report-unit")),
            (15, message!("report-record")),
            (42, message!("report-found")),
            (34, message!("report-why-not-counted")),
        ];
        self.section(message!("report-corrections"), columns, rows);
    }
}

fn judgements<'a>(
    units: impl Iterator<Item = &'a Unit> + Clone,
) -> impl Iterator<Item = (&'a Unit, &'a Judgement)> + Clone {
    units.flat_map(|unit| unit.judgements.iter().map(move |judgement| (unit, judgement)))
}
