//! A judgement is assumed when anything that decided it was.

use crate::{Basis, Citation, Wording};

impl Citation {
    /// The same clause, with the reasons of these assumptions added to its own.
    #[must_use]
    pub fn resting_on<'a>(&self, bases: impl IntoIterator<Item = &'a Basis>) -> Citation {
        let mut basis = self.basis.clone();
        for why in bases.into_iter().filter_map(Basis::assumption) {
            basis = Basis::Assumed(match basis {
                Basis::Stated => why.clone(),
                Basis::Assumed(so_far) => {
                    let chinese =
                        |wording: &Wording| wording.zh.clone().unwrap_or_else(|| wording.en.clone());
                    let zh = Some(joined(chinese(&so_far), &chinese(why), "。", ""));
                    Wording { en: joined(so_far.en, &why.en, ". ", " "), zh }
                }
            });
        }
        Citation { basis, ..self.clone() }
    }
}

/// Two bases may already rest on a third, so each sentence is added only once.
fn joined(mut text: String, more: &str, stop: &str, space: &str) -> String {
    for sentence in more.split_inclusive(stop).map(str::trim) {
        if !text.contains(sentence) {
            text = format!("{text}{space}{sentence}");
        }
    }
    text
}
