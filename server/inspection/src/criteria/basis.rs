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
                Basis::Assumed(so_far) if so_far.en.contains(&why.en) => so_far,
                Basis::Assumed(so_far) => {
                    let chinese =
                        |wording: &Wording| wording.zh.clone().unwrap_or_else(|| wording.en.clone());
                    Wording {
                        zh: Some(chinese(&so_far) + &chinese(why)),
                        en: format!("{} {}", so_far.en, why.en),
                    }
                }
            });
        }
        Citation { basis, ..self.clone() }
    }
}
