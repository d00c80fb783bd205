//! What an engineer may do with a request, and when.

use std::collections::BTreeMap;

use chrono::{Days, Local, NaiveDate};
use inspection::sampling::Verdict;
use inspection::{Message, message};

use super::{Discipline, File, Scar, ScarAct, Stage, repeats};
use crate::error::{Error, Result, require};
use crate::form::{Fields, NOTE_LIMIT};
use crate::lots::{Lot, LotId, Lots};
use crate::people::{Person, Role};
use crate::report::names;
use crate::store::{Tx, acts, attachments, scar};
use crate::table_file::dates;

pub const DAYS_TO_REPLY: Days = Days::new(14);
pub const FILE_LIMIT: usize = 20 << 20;

/// The revision of its report that a request would quote.
pub fn may_raise(lot: &Lot) -> Result<u32> {
    require(lot.verdict() == Some(Verdict::Rejected), message!("scar-not-rejected", lot = lot.id))?;
    u32::try_from(lot.revisions.len()).map_err(Error::internal)
}

fn today(tx: &Tx) -> NaiveDate {
    tx.at.with_timezone(&Local).date_naive()
}

fn due_from(today: NaiveDate) -> impl Fn(&str) -> Result<NaiveDate, Message> {
    move |text| Some(dates::parse(text, None)?).filter(|due| *due >= today).ok_or(message!("scar-due-past"))
}

/// Fields, if wanted: `due`. A lot has one request, so a second click changes nothing.
pub async fn raise(lots: &Lots, tx: &mut Tx, by: &Person, lot: LotId, fields: &Fields) -> Result<Scar> {
    by.must_be(Role::Engineer)?;
    if let Some(raised) = Scar::of_lot(tx, lot).await? {
        return Ok(raised);
    }
    let lot = lots.load(tx, lot).await?;
    let revision = may_raise(&lot)?;
    let mut read = fields.read();
    let due = read.optional("due", due_from(today(tx))).unwrap_or(today(tx) + DAYS_TO_REPLY);
    let due = read.finish(Some(due))?;
    let act = ScarAct::ScarRaised { lot: lot.id, revision, due, repeats: repeats::of(tx, &lot).await? };
    let id = scar::next_id(tx).await?;
    let raised = Scar::replay(id, vec![(acts::append(tx, by, &id.subject(), &act).await?, act)])?;
    scar::index(tx, &raised).await?;
    Ok(raised)
}

pub enum Step {
    /// With the name and bytes of the supplier's file. Fields: any disciplines by name; the others stay as they were.
    Reply(Option<(String, Vec<u8>)>),
    /// Fields: `due` and `reason`.
    Ask,
    /// Fields: `verification`, and `unanswered` to close it although no reply has come.
    Close,
    /// Quotes the report's latest revision from now on.
    Restate,
}

/// Fields: the step's own, and `seen`, the request's `seq` when the person looked at it.
pub async fn change(lots: &Lots, by: &Person, lot: LotId, fields: &Fields, step: Step) -> Result<()> {
    by.must_be(Role::Engineer)?;
    let mut tx = lots.store().write().await?;
    let mut request = Scar::require(&mut tx, lot).await?;
    require(fields.get("seen") == request.seq().to_string(), message!("scar-changed"))?;
    require(request.stage != Stage::Closed || matches!(step, Step::Ask), message!("scar-is-closed"))?;
    let act = match step {
        Step::Reply(file) => request.reply(&mut tx, fields, file).await?,
        Step::Ask => ask(today(&tx), fields)?,
        Step::Close => request.close(fields)?,
        Step::Restate => {
            let lot = lots.load(&mut tx, lot).await?;
            ScarAct::ScarRestated { revision: may_raise(&lot)?, repeats: repeats::of(&mut tx, &lot).await? }
        }
    };
    request.apply(acts::append(&mut tx, by, &request.id.subject(), &act).await?, act);
    scar::index(&mut tx, &request).await?;
    tx.commit().await
}

fn ask(today: NaiveDate, fields: &Fields) -> Result<ScarAct> {
    let mut read = fields.read();
    let (due, reason) = (read.parse("due", due_from(today)), read.required("reason", NOTE_LIMIT));
    read.finish(due.map(|due| ScarAct::ScarAsked { due, reason }))
}

impl Scar {
    async fn reply(&self, tx: &mut Tx, fields: &Fields, file: Option<(String, Vec<u8>)>) -> Result<ScarAct> {
        let mut read = fields.read();
        let sent =
            Discipline::ALL.into_iter().filter(|it| fields.0.iter().any(|(name, _)| name == it.as_str()));
        let mut answers: BTreeMap<_, _> = sent.map(|it| (it, read.text(it.as_str(), NOTE_LIMIT))).collect();
        answers.retain(|discipline, text| text != self.answer(*discipline));
        if file.as_ref().is_some_and(|(_, bytes)| bytes.is_empty()) {
            read.fault("file", message!("scar-file-empty"));
        }
        let answers = read.finish(Some(answers))?;
        require(!answers.is_empty() || file.is_some(), message!("scar-reply-empty"))?;
        let file = match file {
            Some((name, bytes)) => {
                Some(File { name: self.file_name(&name), digest: attachments::keep(tx, &bytes).await? })
            }
            None => None,
        };
        Ok(ScarAct::ScarReplied { answers, file })
    }

    fn file_name(&self, given: &str) -> String {
        let name = given.rsplit(['/', '\\']).next().unwrap_or_default();
        let (stem, ending) = name.rsplit_once('.').unwrap_or((name, ""));
        let stem = format!("{}_{}", self.id, names::safe(stem));
        format!("{}.{}", stem.trim_end_matches('_'), names::safe(ending)).trim_end_matches('.').to_owned()
    }

    fn close(&self, fields: &Fields) -> Result<ScarAct> {
        let mut read = fields.read();
        let verification = read.required("verification", NOTE_LIMIT);
        if !self.has_reply() && !fields.has("unanswered") {
            read.fault("unanswered", message!("scar-no-reply-yet"));
        }
        read.finish(Some(ScarAct::ScarClosed { verification }))
    }

    /// Whether the lot has been reopened or ruled on since the revision that the request quotes.
    pub fn is_behind(&self, lot: &Lot) -> bool {
        let quoted =
            lot.revisions.get((self.revision as usize).saturating_sub(1)).map_or(0, |stamp| stamp.seq);
        let of_sample =
            lot.referrals().into_iter().filter(|it| it.unit.is_none_or(|unit| lot.unit(unit).sealed));
        let mut ruled = of_sample.filter_map(|referral| referral.ruling);
        lot.signed.as_ref().is_none_or(|signed| signed.seq > quoted)
            || ruled.any(|ruling| ruling.stamp.seq > quoted)
    }
}
