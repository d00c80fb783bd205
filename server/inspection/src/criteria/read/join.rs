//! Joins a part to its vendor's standard.

use super::Vendors;
use super::fields::Fields;
use super::values::{not_one_of, text};
use super::vendor::sampling;
use crate::criteria::{Classed, Criteria, Failure, Mapping, Part, SourceFile, Vendor};
use crate::{Citation, message};

pub(super) fn criteria(
    file: &Fields<'_>,
    part: Part,
    vendors: &Vendors<'_>,
    source: &SourceFile,
    font: Option<&SourceFile>,
) -> Option<Criteria> {
    let vendor = file.required("vendor", |node| {
        let id = text(node)?;
        vendors.get(id.as_str()).cloned().ok_or_else(|| not_one_of(&id, vendors.keys()))
    });
    let Some(vendor) = vendor.flatten() else {
        // They cannot be read without the vendor's, and are no unknown keys.
        _ = (file.node("sampling"), file.node("aql"));
        return None;
    };
    check_size_class(file, &part, &vendor);
    let failures =
        vendor.failures.iter().map(|(failure, to)| classed(*failure, to, &part, &vendor)).collect();
    Some(Criteria {
        maker: vendor.name.clone(),
        sampling: sampling(file, Some(&vendor.sampling))?,
        conditions: vendor.conditions.clone(),
        failures,
        sources: [source].into_iter().chain(&vendor.sources).chain(font).cloned().collect(),
        vendor,
        part,
    })
}

fn check_size_class(file: &Fields<'_>, part: &Part, vendor: &Vendor) {
    match &part.size_class {
        Some(class) if !class.value.is_empty() && !vendor.size_classes.contains(&class.value) => {
            file.fault("size_class", not_one_of(&class.value, &vendor.size_classes));
        }
        None if !vendor.size_classes.is_empty() => {
            file.fault("size_class", message!("criteria-needs-size-class", choices = &vendor.size_classes));
        }
        _ => {}
    }
}

fn classed(failure: Failure, mapping: &Mapping, part: &Part, vendor: &Vendor) -> Classed {
    let table = own_table(failure, part);
    let citation = match mapping.clause.as_deref().and_then(|id| vendor.clause(id)) {
        // The clause gives the class, but the limit that was crossed is the part's.
        Some(clause) if has_limit(failure) => clause.citation.resting_on([&mapping.basis, &table.basis]),
        Some(clause) => clause.citation.resting_on([&mapping.basis]),
        None => table.resting_on([&mapping.basis]),
    };
    Classed { class: mapping.class, citation }
}

fn has_limit(failure: Failure) -> bool {
    use Failure::{BacklightVoltage, HighCurrent, ReverseCurrent, Vop, WrongFont};
    matches!(failure, HighCurrent | Vop | WrongFont | BacklightVoltage | ReverseCurrent)
}

fn own_table(failure: Failure, part: &Part) -> &Citation {
    use Failure as F;
    match failure {
        F::NoDisplay | F::Malfunction | F::WrongPart => &part.supply.citation,
        F::HighCurrent => &part.current.citation,
        F::Vop => &part.vop.citation,
        F::MissingSegment | F::MissingDot | F::Contrast | F::WrongPolarity => &part.glass.citation,
        F::WrongFont | F::WrongCharacter => &part.font.citation,
        F::BacklightDark
        | F::BacklightDim
        | F::BacklightVoltage
        | F::ReverseCurrent
        | F::Flicker
        | F::Colour => part.backlight.as_ref().map_or(&part.glass.citation, |backlight| &backlight.citation),
    }
}
