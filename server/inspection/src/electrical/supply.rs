//! Supply current.

use rust_decimal::{Decimal, dec};

use super::{Ability, Judge, Overload, SUPPLY_RANGE_UA, check, milli};
use crate::criteria::{Current, Failure};
use crate::{Check, CheckOutcome, message};

impl Judge<'_> {
    /// All of pin 2 comes first. Where the vendor limits Icc and Io apart, those two follow.
    pub(super) fn currents(&self) -> Vec<Check> {
        let limits = &self.criteria.part.current;
        let total = self.readings.idd_ua.map(milli).or(self.number_by_hand("supply-current"));
        let Some(ladder_limits) = limits.ladder else {
            return vec![self.overloaded(self.current("supply-current", limits.logic, total))];
        };
        let ladder = self.readings.ladder_ua.map(milli).or(self.number_by_hand("ladder-current"));
        let logic = total.zip(ladder).map(|(total, ladder)| total - ladder);
        let sum = Current {
            min: limits.logic.min.map(|min| min + ladder_limits.min.unwrap_or_default()),
            typ: None,
            max: limits.logic.max + ladder_limits.max,
        };
        vec![
            self.overloaded(self.current("supply-current", sum, total)),
            self.current("logic-current", limits.logic, logic),
            self.current("ladder-current", ladder_limits, ladder),
        ]
    }

    fn current(&self, id: &str, limits: Current, milliamps: Option<Decimal>) -> Check {
        let check = check(id, CheckOutcome::NotTested)
            .limited("mA", limits.min, Some(limits.max))
            .citing(&self.criteria.part.current.citation);
        let Some(milliamps) = milliamps else { return check };
        // The shunt and the meter's gain, then its offset and the tare.
        let uncertainty = milliamps.abs() * dec!(0.002) + dec!(0.003);
        let check = check.reading(milliamps, uncertainty).by_hand(!self.readings.can(Ability::Supply));
        if check.is_over() {
            check.defect(self.failure(Failure::HighCurrent))
        } else if check.is_under() {
            check.advisory().saying(message!("check-current-low"))
        } else {
            check
        }
    }

    fn overloaded(&self, check: Check) -> Check {
        let Some(overload) = self.readings.overload.filter(|_| !check.is_over()) else { return check };
        let range = milli(SUPPLY_RANGE_UA);
        let detail = match overload {
            Overload::Short => message!("check-supply-short"),
            Overload::High => message!("check-current-beyond-range", range = range),
            Overload::Sudden => message!("check-current-sudden", range = range),
        };
        let check = Check { value: Some(range), marginal: false, ..check }.saying(detail);
        if check.is_over() || overload == Overload::Short {
            check.defect(self.failure(Failure::HighCurrent))
        } else {
            // The part may draw more than this fixture can read.
            Check { outcome: CheckOutcome::NotTested, value: None, ..check }
        }
    }
}
