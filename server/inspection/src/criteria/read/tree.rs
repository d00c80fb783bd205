//! TOML as a tree that remembers where each value stands, and keeps numbers as they were written.

use std::cell::RefCell;
use std::sync::Arc;

use toml::de::{DeTable, DeValue};

use crate::criteria::{Fault, SourceFile};
use crate::{Message, message};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct At {
    pub path: Arc<str>,
    pub line: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Node {
    pub at: At,
    pub value: Value,
}

#[derive(Clone, Debug)]
pub(crate) enum Value {
    Text(String),
    Number(String),
    Flag(bool),
    List(Vec<Node>),
    /// In the order of the file.
    Table(Vec<(String, Node)>),
}

/// Collects every fault, so that one run reports them all.
#[derive(Default)]
pub(crate) struct Faults(RefCell<Vec<Fault>>);

impl Faults {
    pub fn add(&self, at: &At, message: Message) {
        self.0.borrow_mut().push(Fault { path: at.path.to_string(), line: at.line, message });
    }

    pub fn count(&self) -> usize {
        self.0.borrow().len()
    }

    /// In file order. A shared file is read once for each vendor, but its faults are told once.
    pub fn into_sorted(self) -> Vec<Fault> {
        let mut all = self.0.into_inner();
        all.sort_by(|a, b| (&a.path, a.line).cmp(&(&b.path, b.line)));
        let mut told: Vec<Fault> = Vec::new();
        for fault in all {
            if !told.iter().rev().take_while(|earlier| earlier.line == fault.line).any(|same| *same == fault)
            {
                told.push(fault);
            }
        }
        told
    }
}

struct Lines {
    path: Arc<str>,
    ends: Vec<usize>,
}

impl Lines {
    fn at(&self, offset: usize) -> At {
        At { path: self.path.clone(), line: 1 + self.ends.partition_point(|end| *end < offset) }
    }

    fn table(&self, table: &DeTable<'_>) -> Value {
        let mut entries: Vec<_> = table.iter().collect();
        entries.sort_by_key(|(key, _)| key.span().start);
        let node = |(key, value): (&toml::Spanned<toml::de::DeString<'_>>, &toml::Spanned<DeValue<'_>>)| {
            (key.get_ref().to_string(), self.node(key.span().start, value.get_ref()))
        };
        Value::Table(entries.into_iter().map(node).collect())
    }

    fn node(&self, offset: usize, value: &DeValue<'_>) -> Node {
        let value = match value {
            DeValue::String(text) => Value::Text(text.to_string()),
            DeValue::Integer(number) => Value::Number(number.to_string()),
            DeValue::Float(number) => Value::Number(number.as_str().to_owned()),
            DeValue::Boolean(flag) => Value::Flag(*flag),
            DeValue::Datetime(date) => Value::Text(date.to_string()),
            DeValue::Array(items) => {
                Value::List(items.iter().map(|item| self.node(item.span().start, item.get_ref())).collect())
            }
            DeValue::Table(table) => self.table(table),
        };
        Node { at: self.at(offset), value }
    }
}

/// Nothing where the file is not TOML: what is left of it would only give false faults.
pub(crate) fn parse(file: &SourceFile, faults: &Faults) -> Option<Node> {
    let ends = file.text.match_indices('\n').map(|(offset, _)| offset).collect();
    let lines = Lines { path: file.path.as_str().into(), ends };
    // Reading on after a fault can take a thousand times the file's size in memory, so a long file stops at its first.
    const READ_ON_BYTES: usize = 48 << 10;
    let errors = match DeTable::parse(&file.text) {
        Ok(table) => return Some(Node { at: lines.at(0), value: lines.table(table.get_ref()) }),
        Err(first) if file.text.len() > READ_ON_BYTES => vec![first],
        Err(_) => DeTable::parse_recoverable(&file.text).1,
    };
    let mut last_line = 0;
    for error in &errors {
        let at = lines.at(error.span().map_or(0, |span| span.start));
        if std::mem::replace(&mut last_line, at.line) != at.line {
            faults.add(&at, message!("criteria-not-toml", cause = error.message()));
        }
    }
    None
}

impl Node {
    pub fn get(&self, key: &str) -> Option<&Node> {
        let Value::Table(entries) = &self.value else { return None };
        entries.iter().find(|(name, _)| name == key).map(|(_, node)| node)
    }

    /// Lays a file's differences over the file that it extends. `false` takes a key away.
    pub fn overlay(&mut self, differences: &Node) {
        // A wording is replaced whole, or its English and Chinese could come to say different things.
        let is_wording = differences.get("en").is_some();
        let (Value::Table(base), Value::Table(changes), false) =
            (&mut self.value, &differences.value, is_wording)
        else {
            return self.clone_from(differences);
        };
        for (key, change) in changes {
            match (base.iter().position(|(name, _)| name == key), &change.value) {
                (Some(index), Value::Flag(false)) => _ = base.remove(index),
                (Some(index), _) => base[index].1.overlay(change),
                (None, _) => base.push((key.clone(), change.clone())),
            }
        }
    }
}
