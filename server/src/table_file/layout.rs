//! Works out a file's delimiter, where its data begins and which cell is which column.

use inspection::{Message, message, typed};

use super::Column;
use super::records::{self, Record};

/// Commas come last, because they also stand inside numbers and sentences.
const DELIMITERS: [u8; 4] = [b'\t', b';', b'|', b','];

/// How alike an unknown heading must be to a missing one to be taken for a slip.
const NEARLY_THE_SAME: f32 = 0.7;

pub(super) struct Layout<'a> {
    columns: &'a [Column],
    /// For each column, its place in a row.
    positions: Vec<Option<usize>>,
    header: Option<Vec<String>>,
    pub first_row: usize,
    /// The most cells that a row may have.
    pub width: usize,
}

impl<'a> Layout<'a> {
    pub fn find(text: &str, columns: &'a [Column]) -> Result<(Vec<Record>, Self), Message> {
        let mut readings = Vec::from(DELIMITERS.map(|delimiter| records::split(text, delimiter)));
        // The delimiter under which some row names the most columns, and failing that, that splits the most rows.
        let merit = |records: &[Record]| {
            let named = records.iter().map(|record| columns_named(record, columns)).max();
            (named, records.iter().filter(|record| record.cells.len() > 1).count())
        };
        let best = (0..readings.len()).rev().max_by_key(|at| readings[*at].as_deref().ok().map(merit));
        let splits_nothing = |at: &usize| readings[*at].as_deref().is_ok_and(|records| merit(records).1 == 0);
        let broken = readings.iter().position(Result::is_err);
        let chosen = best.filter(splits_nothing).and(broken).or(best).unwrap_or_default();
        let records = readings.swap_remove(chosen)?;
        let layout = Self::of(&records, columns)?;
        Ok((records, layout))
    }

    fn of(records: &[Record], columns: &'a [Column]) -> Result<Self, Message> {
        let most_named = records.iter().map(|record| columns_named(record, columns)).max();
        let most_named = most_named.ok_or_else(|| message!("table-empty"))?;
        let header = records.iter().position(|record| columns_named(record, columns) == most_named);
        match header.filter(|_| most_named > 0) {
            Some(at) => Self::under_header(&records[at], at + 1, columns),
            None => Self::without_header(records, columns),
        }
    }

    fn without_header(records: &[Record], columns: &'a [Column]) -> Result<Self, Message> {
        let is_title =
            |record: &&Record| record.cells.len() == 1 && record.cells[0].starts_with(is_title_start);
        let first_row = records.iter().take_while(is_title).count();
        let has_digits = |cell: &String| cell.contains(char::is_numeric);
        match records.get(first_row) {
            Some(first) if first.cells.iter().any(has_digits) => Ok(Self {
                columns,
                positions: (0..columns.len()).map(Some).collect(),
                header: None,
                first_row,
                width: columns.len(),
            }),
            first => {
                let line = first.or(records.first()).map_or(1, |record| record.line);
                Err(missing_columns(line, columns.iter().filter(|column| column.required)))
            }
        }
    }

    fn under_header(header: &Record, first_row: usize, columns: &'a [Column]) -> Result<Self, Message> {
        let line = header.line;
        let mut positions = Vec::new();
        for column in columns {
            let mut places = (0..header.cells.len()).filter(|at| is_named(&header.cells[*at], column));
            positions.push(places.next());
            if places.next().is_some() {
                return Err(message!("table-column-twice", line = line, column = column.name()));
            }
        }
        let absent =
            || columns.iter().zip(&positions).filter(|(_, at)| at.is_none()).map(|(column, _)| column);
        if absent().any(|column| column.required) {
            return Err(missing_columns(line, absent().filter(|column| column.required)));
        }
        // Other columns are ignored, so a misspelt optional one would be lost without a word.
        for heading in header.cells.iter().filter(|cell| !columns.iter().any(|column| is_named(cell, column)))
        {
            if let Some(column) = absent().find(|column| is_nearly_named(heading, column)) {
                return Err(message!(
                    "table-misspelt",
                    line = line,
                    heading = heading,
                    column = column.name()
                ));
            }
        }
        let mut width = header.cells.len();
        // A header that lists the first columns in order may leave the optional ones unnamed.
        if width <= columns.len() && (0..width).all(|at| positions[at] == Some(at)) {
            width = columns.len();
            positions = (0..width).map(Some).collect();
        }
        Ok(Self { columns, positions, header: Some(header.cells.clone()), first_row, width })
    }

    pub fn position(&self, name: &str) -> Option<usize> {
        self.positions[self.columns.iter().position(|column| column.name() == name)?]
    }

    pub fn is_header(&self, record: &Record) -> bool {
        self.header.as_ref() == Some(&record.cells)
    }
}

fn is_title_start(first: char) -> bool {
    first.is_alphabetic() || first == '#'
}

fn missing_columns<'a>(line: u64, columns: impl Iterator<Item = &'a Column>) -> Message {
    message!("table-missing-columns", line = line, columns = columns.map(Column::name).collect::<Vec<_>>())
}

fn columns_named(record: &Record, columns: &[Column]) -> usize {
    columns.iter().filter(|column| record.cells.iter().any(|cell| is_named(cell, column))).count()
}

/// A heading without its case, punctuation or a unit in brackets.
fn key(heading: &str) -> String {
    let plain = typed::plain(heading).to_lowercase();
    plain.chars().take_while(|c| *c != '(').filter(|c| c.is_alphanumeric()).collect()
}

fn is_named(heading: &str, column: &Column) -> bool {
    // Most cells are figures, and need no closer look.
    heading.contains(char::is_alphabetic) && {
        let heading = key(heading);
        column.names.iter().any(|name| key(name) == heading)
    }
}

fn is_nearly_named(heading: &str, column: &Column) -> bool {
    let heading: String = key(heading).chars().take(64).collect();
    similar::TextDiff::from_chars(heading.as_str(), key(column.name()).as_str()).ratio() >= NEARLY_THE_SAME
}
