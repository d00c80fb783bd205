//! The standards' tables, and the plan they give.

use std::collections::BTreeMap;

use super::grid::{self, BySize, Row, TableError};
use super::{Aql, ClassPlan, Level, PlanKind, Scheme, Severity, Standard};
use crate::{Class, Message, message};

/// The tables begin at two units. A lot of one takes their first row.
const SMALLEST_TABLED_LOT: u32 = 2;

#[derive(Clone, Debug)]
pub struct Tables {
    code_letters: BySize<char>,
    normal: MasterTable,
    gb2828_tightened: MasterTable,
    gb2828_reduced: MasterTable,
    mil105e_tightened: MasterTable,
    mil105e_reduced: MasterTable,
    /// No figure means every unit.
    zero_acceptance: BySize<Option<u32>>,
    limit_numbers: BySize<LimitNumber>,
}

/// A cell of MIL-STD-105E's table of limit numbers for reduced inspection.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LimitNumber {
    TooFewUnits,
    AtMost(u32),
    /// More units than any ten samples at this AQL hold.
    OffTheTable,
}

impl Tables {
    /// `text_of` gives the content of a file in `criteria/standards` by its name.
    pub fn parse<'a>(text_of: impl Fn(&str) -> Option<&'a str>) -> Result<Self, TableError> {
        let rows = |file, columns: &[&str]| grid::rows(file, text_of(file).unwrap_or_default(), columns);
        let aqls = Aql::ALL.map(Aql::as_str);
        let master = |file| MasterTable::parse(&rows(file, &[&["n"], &aqls[..]].concat())?);
        let up_to_ten: Vec<&str> =
            Aql::ALL.into_iter().filter(|aql| !aql.counts_nonconformities()).map(Aql::as_str).collect();
        Ok(Self {
            code_letters: BySize::parse(&rows("code-letters.txt", &Level::ALL.map(Level::as_str))?, letter)?,
            normal: master("normal.txt")?,
            gb2828_tightened: master("gb2828-tightened.txt")?,
            gb2828_reduced: master("gb2828-reduced.txt")?,
            mil105e_tightened: master("mil105e-tightened.txt")?,
            mil105e_reduced: master("mil105e-reduced.txt")?,
            zero_acceptance: BySize::parse(&rows("c0.txt", &up_to_ten)?, |cell| match cell {
                "all" => Some(None),
                _ => sample_size(cell).map(Some),
            })?,
            limit_numbers: BySize::parse(&rows("mil105e-limit-numbers.txt", &aqls)?, |cell| match cell {
                "*" => Some(LimitNumber::TooFewUnits),
                "-" => Some(LimitNumber::OffTheTable),
                _ => cell.parse().ok().map(LimitNumber::AtMost),
            })?,
        })
    }

    /// One class's plan for one lot. Zero-acceptance plans have no severities, so theirs is always normal.
    pub fn plan(
        &self,
        class: Class,
        scheme: Scheme,
        severity: Severity,
        lot_size: u32,
    ) -> Result<ClassPlan, Message> {
        if lot_size == 0 {
            return Err(message!("sampling-empty-lot"));
        }
        let Scheme { standard, level, aql } = scheme;
        let tabled_size = lot_size.max(SMALLEST_TABLED_LOT);
        let no_plan = || message!("sampling-no-plan", standard = standard, aql = aql);
        let mut plan =
            ClassPlan { kind: PlanKind::Sampled, ..ClassPlan::every_unit(class, scheme, lot_size) };
        if let Some(table) = self.master(standard, severity) {
            let code_letter = self.code_letters.get(tabled_size, level as usize).ok_or_else(no_plan)?;
            let cell = table.get(code_letter, aql).ok_or_else(no_plan)?;
            // Only a plan in the same row has the same sample, and can be asked about the same count.
            let tighter = aql.next_tighter().and_then(|aql| table.get(cell.letter, aql));
            plan = ClassPlan {
                severity,
                code_letter: Some(code_letter),
                plan_letter: Some(cell.letter),
                table_n: Some(cell.n),
                ac: cell.ac,
                re: cell.re,
                tighter_ac: tighter.filter(|tighter| tighter.letter == cell.letter).map(|tighter| tighter.ac),
                ..plan
            };
        } else {
            plan.table_n = self.zero_acceptance.get(tabled_size, aql.column()).ok_or_else(no_plan)?;
        }
        plan.sample_size = plan.table_n.map_or(lot_size, |n| n.min(lot_size));
        Ok(plan)
    }

    /// The most nonconforming units that samples of this many `units` in all may hold, for reduced inspection.
    pub fn limit_number(&self, units: u32, aql: Aql) -> LimitNumber {
        self.limit_numbers.get(units, aql.column()).unwrap_or(LimitNumber::TooFewUnits)
    }

    fn master(&self, standard: Standard, severity: Severity) -> Option<&MasterTable> {
        match (standard, severity) {
            (Standard::C0, _) => None,
            (_, Severity::Normal) => Some(&self.normal),
            (Standard::Gb2828, Severity::Tightened) => Some(&self.gb2828_tightened),
            (Standard::Gb2828, Severity::Reduced) => Some(&self.gb2828_reduced),
            (Standard::Mil105e, Severity::Tightened) => Some(&self.mil105e_tightened),
            (Standard::Mil105e, Severity::Reduced) => Some(&self.mil105e_reduced),
        }
    }
}

/// A plan and the row it stands in.
#[derive(Clone, Copy, Debug)]
struct TabledPlan {
    letter: char,
    n: u32,
    ac: u32,
    re: u32,
}

#[derive(Clone, Copy)]
enum Cell {
    Plan(TabledPlan),
    Up,
    Down,
    Blank,
}

/// Single sampling plans by code letter and AQL, with every arrow followed.
#[derive(Clone, Debug)]
struct MasterTable(BTreeMap<(char, Aql), TabledPlan>);

impl MasterTable {
    fn parse(rows: &[Row]) -> Result<Self, TableError> {
        let printed = rows.iter().map(printed_row).collect::<Result<Vec<_>, _>>()?;
        let mut plans = BTreeMap::new();
        for (index, (letter, cells)) in printed.iter().enumerate() {
            let (above, below) = printed.split_at(index);
            if above.last().is_some_and(|(previous, _)| previous >= letter) {
                return Err(rows[index].fault(format!("row {letter} is out of order")));
            }
            for (aql, cell) in Aql::ALL.into_iter().zip(cells) {
                let plan_in = |(_, cells): &(char, Vec<Cell>)| match cells[aql.column()] {
                    Cell::Plan(plan) => Some(plan),
                    _ => None,
                };
                let plan = match cell {
                    Cell::Plan(plan) => Some(*plan),
                    Cell::Up => above.iter().rev().find_map(plan_in),
                    Cell::Down => below.iter().find_map(plan_in),
                    Cell::Blank => continue,
                };
                let lost = || rows[index].fault(format!("the arrow at AQL {aql} leads to no plan"));
                plans.insert((*letter, aql), plan.ok_or_else(lost)?);
            }
        }
        Ok(Self(plans))
    }

    fn get(&self, letter: char, aql: Aql) -> Option<TabledPlan> {
        self.0.get(&(letter, aql)).copied()
    }
}

fn printed_row(row: &Row) -> Result<(char, Vec<Cell>), TableError> {
    let letter = row.read(row.label, letter)?;
    let n = row.read(row.cells[0], sample_size)?;
    let cell = |text: &str| match text {
        "↑" => Some(Cell::Up),
        "↓" => Some(Cell::Down),
        "-" => Some(Cell::Blank),
        _ => {
            let (ac, re) = text.split_once('/')?;
            let (ac, re) = (ac.parse().ok()?, re.parse().ok()?);
            (ac < re).then_some(Cell::Plan(TabledPlan { letter, n, ac, re }))
        }
    };
    Ok((letter, row.cells[1..].iter().map(|text| row.read(text, cell)).collect::<Result<_, _>>()?))
}

fn letter(cell: &str) -> Option<char> {
    cell.parse().ok().filter(char::is_ascii_uppercase)
}

fn sample_size(cell: &str) -> Option<u32> {
    cell.parse().ok().filter(|n| *n > 0)
}
