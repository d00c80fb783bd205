//! Whether a lot must wait for an engineer's rulings.

use std::collections::BTreeMap;

use super::{ClassRecord, ClassTally, Stream, Tables, Tally};
use crate::{Class, Message, message};

/// Why the lot must wait, if some set of rulings could change a class's result or its switching state.
///
/// `streams` are as they stand before this lot. A class that is missing has no history.
pub fn referrals_hold(
    tables: &Tables,
    tally: &Tally,
    streams: &BTreeMap<Class, Stream>,
    resubmitted: bool,
) -> Option<Message> {
    let changes_result =
        |class: &ClassTally| varies(class, |count| class.plan.result(count, class.is_complete()));
    let changes_switching = |class: &ClassTally| {
        varies(class, |count| {
            let mut stream = streams.get(&class.plan.class).cloned().unwrap_or_default();
            stream.count_lot(tables, &ClassRecord { count, ..class.record(resubmitted) });
            (stream.regime(), stream.score(), stream.reduced_earned())
        })
    };
    let affected = |changes: &dyn Fn(&ClassTally) -> bool| {
        let classes: Vec<Class> = tally.classes.iter().filter(|c| changes(c)).map(|c| c.plan.class).collect();
        (!classes.is_empty()).then_some(classes)
    };
    affected(&changes_result)
        .map(|classes| message!("sampling-held-for-result", classes = classes))
        .or_else(|| Some(message!("sampling-held-for-switching", classes = affected(&changes_switching)?)))
}

fn varies<T: PartialEq>(class: &ClassTally, consequence: impl Fn(u32) -> T) -> bool {
    let at_best = consequence(class.found);
    class.possible_counts().skip(1).any(|count| consequence(count) != at_best)
}
