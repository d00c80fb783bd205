//! One part's figures. Units throughout: mm, V, mA, ms, °C and %.

use std::collections::BTreeMap;

use rust_decimal::{Decimal, dec};

use super::{Font, Geometry, Heading, When};
use crate::{Basis, Citation, Wording};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Part {
    /// As the maker writes it.
    pub number: String,
    pub datasheet: String,
    pub version: String,
    pub geometry: Geometry,
    pub glass: Glass,
    /// Where the vendor's tables depend on the panel's size.
    pub size_class: Option<Cited<String>>,
    /// Those of the vendor's glass dimensions that are known, by the vendor's symbol.
    pub dimensions: Option<Cited<BTreeMap<String, Decimal>>>,
    /// Another font is a defect where this one is stated, and refers where it is assumed.
    pub font: Cited<Font>,
    pub font_pages: FontPages,
    pub supply: Supply,
    pub current: SupplyCurrent,
    pub vop: Vop,
    /// Without one, pins 15 and 16 must be open.
    pub backlight: Option<Backlight>,
    pub measurement: Measurement,
    /// Datasheet limits that no fixture measures, for the report to list.
    pub not_measured: Vec<NotMeasured>,
}

impl Part {
    /// A glass dimension by the vendor's symbol, or one of the lengths that every part has.
    pub fn dimension(&self, name: &str) -> Option<Decimal> {
        let own = self.dimensions.as_ref().and_then(|dimensions| dimensions.value.get(name)).copied();
        own.or_else(|| self.geometry.lengths().find(|(key, _)| *key == name).map(|(_, length)| length))
    }

    /// The basis of a dimension that [`Part::dimension`] gives.
    pub(crate) fn dimension_basis(&self, name: &str) -> Option<&Basis> {
        match &self.dimensions {
            Some(own) if own.value.contains_key(name) => Some(&own.citation.basis),
            _ => self.dimension(name).map(|_| &self.geometry.citation.basis),
        }
    }

    pub(crate) fn is_among(&self, when: &When) -> bool {
        when.covers(self.glass.polarity, self.size_class.as_ref().map(|class| class.value.as_str()))
    }

    /// A rule's citation, with what was assumed in choosing that rule for this part.
    pub(crate) fn citing(&self, heading: &Heading) -> Citation {
        let size_class = self.size_class.iter().filter(|_| !heading.when.size_classes.is_empty());
        heading.citation.resting_on(size_class.map(|class| &class.citation.basis))
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cited<T> {
    pub value: T,
    pub citation: Citation,
}

/// Both ends are inside.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Range {
    pub min: Decimal,
    pub max: Decimal,
}

impl Range {
    pub fn contains(self, value: Decimal) -> bool {
        self.min <= value && value <= self.max
    }
}

/// A row of a datasheet table, any of whose cells may be empty.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Figures {
    pub min: Option<Decimal>,
    pub typ: Option<Decimal>,
    pub max: Option<Decimal>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum FontPages {
    #[default]
    EveryUnit,
    FirstUnit,
}

impl FontPages {
    pub const NAMES: [(&str, FontPages); 2] =
        [("every-unit", FontPages::EveryUnit), ("first-unit", FontPages::FirstUnit)];
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Polarity {
    /// Dark dots on a light ground.
    #[default]
    Positive,
    Negative,
}

impl Polarity {
    pub const NAMES: [(&str, Polarity); 2] =
        [("positive", Polarity::Positive), ("negative", Polarity::Negative)];

    pub fn as_str(self) -> &'static str {
        match self {
            Polarity::Positive => "positive",
            Polarity::Negative => "negative",
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Lighting {
    Reflective,
    #[default]
    Transflective,
    Transmissive,
}

impl Lighting {
    pub const NAMES: [(&str, Lighting); 3] = [
        ("reflective", Lighting::Reflective),
        ("transflective", Lighting::Transflective),
        ("transmissive", Lighting::Transmissive),
    ];
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Glass {
    pub polarity: Polarity,
    pub lighting: Lighting,
    /// Of one dot, by the vendor's photometer. Not comparable with an area sensor's reading.
    pub contrast_ratio: Figures,
    pub rise_time: Figures,
    pub fall_time: Figures,
    /// For drawings, as `#rrggbb`.
    pub background_colour: String,
    pub dot_colour: String,
    pub citation: Citation,
}

/// The module must work at `min`, `typ` and `max`, and is measured at `typ`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Supply {
    pub min: Decimal,
    pub typ: Decimal,
    pub max: Decimal,
    pub never_exceed: Decimal,
    pub citation: Citation,
}

/// Over `max` is a defect, and under `min` an advisory.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Current {
    pub min: Option<Decimal>,
    pub typ: Option<Decimal>,
    pub max: Decimal,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SupplyCurrent {
    /// All of pin 2 (Idd), or pin 2 less the ladder (Icc) where the ladder has limits of its own.
    pub logic: Current,
    /// The bias ladder's current (Io), which leaves by pin 3.
    pub ladder: Option<Current>,
    pub citation: Citation,
}

/// Vdd − V0 at best contrast, at 25 °C.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Vop {
    pub typ: Decimal,
    pub window: VopWindow,
    pub never_exceed: Decimal,
    pub citation: Citation,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum VopWindow {
    /// Outside it is a defect.
    Stated(Range),
    /// The sheet gives only a typical value.
    Assumed { refer_outside: Range, defect_outside: Range, basis: Basis },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Backlight {
    /// The voltage is read at this current.
    pub test_current: Decimal,
    pub never_exceed: Decimal,
    /// Where the current that may be held is less than `never_exceed`.
    pub working_limit: Option<WorkingLimit>,
    pub voltage: Figures,
    /// Outside the voltage window is an advisory, not a defect.
    pub voltage_is_advisory: bool,
    /// Our own floor, where the sheet states no minimum.
    pub refer_under: Option<Cited<Decimal>>,
    /// Only where the sheet states the test: the voltage would harm other parts.
    pub reverse: Option<ReverseTest>,
    pub colour: Wording,
    pub citation: Citation,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WorkingLimit {
    /// Per cent of the derated maximum current.
    pub share: Decimal,
    /// mA that the maximum loses for each kelvin over `derate_above`.
    pub derating: Decimal,
    pub derate_above: Decimal,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ReverseTest {
    pub voltage: Decimal,
    pub max_current: Decimal,
}

impl Backlight {
    /// The current to light it with for longer than a second.
    pub fn holding_current(&self, ambient: Decimal) -> Decimal {
        let Some(limit) = self.working_limit else { return self.test_current };
        let warmer = ambient.saturating_sub(limit.derate_above).clamp(Decimal::ZERO, dec!(1000));
        let maximum = (self.never_exceed - limit.derating * warmer).max(Decimal::ZERO);
        (maximum * limit.share / Decimal::ONE_HUNDRED).min(self.test_current).normalize()
    }
}

/// The station's own allowances for how it measures. No vendor states them; a part file may change them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Measurement {
    /// Without a golden sample, a Vop less than this outside a stated window refers.
    pub vop_refer_within: Decimal,
    /// Outside this ambient temperature a Vop failure refers.
    pub vop_ambient: Range,
    /// Vop is corrected to 25 °C by at most this many kelvin.
    pub vop_correction_max: Decimal,
    /// Outside this ambient temperature the report says so, unless the vendor gives its own range.
    pub ambient: Range,
    /// Contrast or light under this percentage of the golden sample's refers.
    pub golden_min: Decimal,
    /// A backlight under this voltage is shorted.
    pub backlight_short_under: Decimal,
}

impl Default for Measurement {
    fn default() -> Self {
        Self {
            vop_refer_within: dec!(0.2),
            vop_ambient: Range { min: dec!(20), max: dec!(30) },
            vop_correction_max: dec!(5),
            ambient: Range { min: dec!(17), max: dec!(27) },
            golden_min: dec!(70),
            backlight_short_under: dec!(1),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NotMeasured {
    /// Its title names the quantity.
    pub citation: Citation,
    pub limit: Wording,
}
