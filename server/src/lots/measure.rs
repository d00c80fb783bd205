//! Taking a fixture's run, and the operator's own meter readings, into a unit's record.

use chrono::NaiveDate;
use inspection::electrical::{self, Answer, Context, Golden, Question, QuestionKind};
use inspection::{Message, Outcome, message, typed};
use rust_decimal::Decimal;

use super::{Act, Lot, Measured, Unit, UnitRun};
use crate::error::{Error, Result, require};
use crate::fixture::Run;
use crate::form::{Faults, Fields, one_of};

/// What stood behind the fixture when it made a run.
#[derive(Clone, Copy, Debug, Default)]
pub struct Traceability {
    pub golden: Option<Golden>,
    pub calibrated_on: Option<NaiveDate>,
    pub calibration_due: Option<NaiveDate>,
}

impl Lot {
    /// Judges the run that the act `started` began.
    pub fn end_run(&self, number: u32, started: i64, run: Run, behind: Traceability) -> Result<Act> {
        self.may_inspect(number)?;
        let unit = self.unit(number);
        let latest =
            unit.runs.last().filter(|latest| latest.started.seq == started && latest.measured.is_none());
        require(latest.is_some(), message!("run-overtaken", unit = number))?;
        let context = Context { golden: behind.golden, ..Context::default() };
        let measured = Measured {
            checks: electrical::judge(&self.criteria, &run.readings, &context),
            awaits_reseat: electrical::needs_reseat(&run.readings) && !has_been_reseated(&unit),
            run,
            context,
            calibrated_on: behind.calibrated_on,
            calibration_due: behind.calibration_due,
        };
        let measured = Box::new(measured.map_checks(|check| self.precedents.abridge(check)));
        Ok(Act::RunEnded { unit: number, run: started, measured })
    }

    /// The required checks of the unit's latest run that its fixture is not built to make.
    pub fn questions(&self, unit: &Unit) -> Vec<Question> {
        let measured =
            unit.runs.last().filter(|run| !run.is_conclusive()).and_then(|run| run.measured.as_ref());
        let answerable =
            measured.filter(|measured| !measured.awaits_reseat && measured.run.readings.trouble.is_none());
        answerable
            .map_or_else(Vec::new, |measured| electrical::by_hand(&self.criteria, &measured.run.readings))
    }

    /// Fields: each question's id. One may be left empty only if the others prove a major, since a dead module
    /// has no Vop to read.
    pub fn read_by_hand(&self, number: u32, fields: &Fields) -> Result<Act> {
        self.may_inspect(number)?;
        let unit = self.unit(number);
        let questions = self.questions(&unit);
        let Some(UnitRun { started, measured: Some(measured), .. }) =
            unit.runs.last().filter(|_| !questions.is_empty())
        else {
            return Err(message!("run-nothing-asked", unit = number).into());
        };
        let mut read = fields.read();
        let mut context = measured.context.clone();
        for question in &questions {
            let answer = read.optional(question.id, |text| answer(question.kind, text));
            context.manual.extend(answer.map(|answer| (question.id.to_owned(), answer)));
        }
        let context = read.finish(Some(context))?;
        let checks = electrical::judge(&self.criteria, &measured.run.readings, &context);
        let unanswered = questions.iter().filter(|question| !fields.has(question.id));
        let missing: Vec<_> =
            unanswered.map(|question| (question.id.to_owned(), message!("field-required"))).collect();
        if electrical::outcome(&checks) == Outcome::NotTested && !missing.is_empty() {
            return Err(Error::Invalid(Faults(missing)));
        }
        let checks = checks.into_iter().map(|check| self.precedents.abridge(check)).collect();
        Ok(Act::ReadByHand { unit: number, run: started.seq, context, checks })
    }
}

/// The last run that said anything about the contacts found one open.
fn has_been_reseated(unit: &Unit) -> bool {
    let telling = unit.runs.iter().rfind(|run| run.awaits_reseat() || run.is_conclusive());
    telling
        .and_then(|run| run.measured.as_ref())
        .is_some_and(|last| electrical::needs_reseat(&last.run.readings))
}

fn answer(kind: QuestionKind, text: &str) -> Result<Answer, Message> {
    match kind {
        QuestionKind::YesNo => {
            one_of(&[true, false], |yes| if yes { "yes" } else { "no" })(text).map(Answer::YesNo)
        }
        QuestionKind::Number { unit, most } => match typed::quantity(text, unit)? {
            number if (Decimal::ZERO..=most).contains(&number) => Ok(Answer::Number(number)),
            _ => Err(message!("run-reading-range", most = most, unit = unit)),
        },
    }
}
