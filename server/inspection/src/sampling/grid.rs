//! Reads the standards' tables from text laid out as they are printed: a heading, then one row a line.

/// A fault in one of the table files.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{file}, line {line}: {problem}")]
pub struct TableError {
    pub file: &'static str,
    pub line: usize,
    pub problem: String,
}

pub(super) struct Row<'a> {
    file: &'static str,
    line: usize,
    pub label: &'a str,
    pub cells: Vec<&'a str>,
}

impl Row<'_> {
    pub fn fault(&self, problem: String) -> TableError {
        TableError { file: self.file, line: self.line, problem }
    }

    pub fn read<T>(&self, cell: &str, parse: impl Fn(&str) -> Option<T>) -> Result<T, TableError> {
        parse(cell).ok_or_else(|| self.fault(format!("\"{cell}\" cannot stand in this table")))
    }
}

/// The rows under a heading that names exactly these columns after its first.
pub(super) fn rows<'a>(
    file: &'static str,
    text: &'a str,
    columns: &[&str],
) -> Result<Vec<Row<'a>>, TableError> {
    let mut rows = text.lines().zip(1..).filter_map(|(content, line)| {
        let mut words = content.split_whitespace();
        let label = words.next().filter(|word| !word.starts_with('#'))?;
        Some(Row { file, line, label, cells: words.collect() })
    });
    let empty = || TableError { file, line: 1, problem: "the table is missing or empty".into() };
    let heading = rows.next().ok_or_else(empty)?;
    if heading.cells != columns {
        return Err(heading.fault(format!("the columns must be {}", columns.join(" "))));
    }
    let rows: Vec<Row> = rows.collect();
    match rows.iter().find(|row| row.cells.len() != columns.len()) {
        Some(row) => Err(row.fault(format!("{} cells for {} columns", row.cells.len(), columns.len()))),
        None if rows.is_empty() => Err(empty()),
        None => Ok(rows),
    }
}

/// A table whose rows are ranges of a size, such as `281-500`, ending in an open one, such as `500001+`.
#[derive(Clone, Debug)]
pub(super) struct BySize<T> {
    /// Each row with the least size it covers.
    rows: Vec<(u32, Vec<T>)>,
}

impl<T: Copy> BySize<T> {
    pub fn parse(rows: &[Row], cell: impl Fn(&str) -> Option<T>) -> Result<Self, TableError> {
        let mut table = Self { rows: Vec::new() };
        let mut follows = None;
        for (index, row) in rows.iter().enumerate() {
            let (least, greatest) = row.read(row.label, range)?;
            if index > 0 && follows != Some(least) {
                return Err(row.fault(format!("{} does not begin where the row above ends", row.label)));
            }
            if index + 1 == rows.len() && greatest != u32::MAX {
                return Err(row.fault(format!("the last row must be open, as in {least}+")));
            }
            follows = greatest.checked_add(1);
            let cells = row.cells.iter().map(|text| row.read(text, &cell)).collect::<Result<_, _>>()?;
            table.rows.push((least, cells));
        }
        Ok(table)
    }

    /// Nothing for a size under the first row, or a column past the last.
    pub fn get(&self, size: u32, column: usize) -> Option<T> {
        let (_, cells) = self.rows.iter().rev().find(|(least, _)| *least <= size)?;
        cells.get(column).copied()
    }
}

fn range(label: &str) -> Option<(u32, u32)> {
    let (least, greatest) = match label.strip_suffix('+') {
        Some(least) => (least.parse().ok()?, u32::MAX),
        None => {
            let (least, greatest) = label.split_once('-')?;
            (least.parse().ok()?, greatest.parse().ok()?)
        }
    };
    (least <= greatest).then_some((least, greatest))
}
