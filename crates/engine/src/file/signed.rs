//! Reading the fields of ambiguous blame: the faulty list, lies and the signature savings.

use super::FileError;
use super::field::{Field, Object};
use super::read::{process, processes, receivers};
use crate::lie::{Defect, MAX_LIES};
use crate::{Claim, Lie, Model, Process, Round, Run, Saving, Time};

pub(super) fn read(run: &mut Run, file: &Object) -> Result<(), FileError> {
    let ambiguous = "general-omission and the Byzantine models take";
    if let Some(field) = file.only("faulty", run.model.is_ambiguous(), ambiguous)? {
        run.declared = Some(processes(field, |field| process(run, field))?);
    }
    if let Some(field) = file.only("savings", run.protocol.saves(), "acc and accd take")? {
        for item in field.list()? {
            run.savings = run.savings.with(item.choice(Saving::ALL, Saving::name)?, true);
        }
    }
    if let Some(field) = file.only("as_printed", run.savings.any(), "a run with savings takes")? {
        run.savings = run.savings.printed(field.flag()?);
    }
    if let Some(field) = file.only("lies", run.model.has_lies(), "the Byzantine models take")? {
        let lies: Vec<Lie> = field
            .list()?
            .take(MAX_LIES + 1)
            .map(|entry| lie(run, &entry))
            .collect::<Result<_, _>>()?;
        if lies.len() > MAX_LIES {
            return Err(field.error(format!("a run has at most {MAX_LIES} lies")));
        }
        run.lies = lies.into();
    }
    Ok(())
}

fn lie(run: &Run, whole: &Field) -> Result<Lie, FileError> {
    let (entry, last) = (whole.object()?, run.rounds() as i64);
    let keys = ["round", "from", "to", "value", "missed", "signers", "time"];
    entry.allow(if run.model == Model::Byzantine { &keys[..4] } else { &keys })?;
    let round = Round(entry.required("round")?.number("a round", 1..=last)? as i32);
    let from = process(run, entry.required("from")?)?;
    let to = receivers(run, from, entry.required("to")?)?;
    let signers =
        entry.optional("signers").map(|field| processes(field, |field| process(run, field)));
    let signers: Vec<Process> = signers.transpose()?.unwrap_or_default();
    if signers.len() > run.n {
        return Err(entry
            .required("signers")?
            .error(format!("a chain has at most {} signers", run.n)));
    }
    let time = match entry.optional("time") {
        Some(field) => Time(field.number("a time", 0..=last)? as i32),
        None => round.start() - signers.len() as i32,
    };
    let claim = match (entry.optional("value"), entry.optional("missed")) {
        (Some(value), None) => Claim::Value(value.text()?),
        (None, None) if run.model == Model::Byzantine => {
            Claim::Value(entry.required("value")?.text()?)
        }
        (None, Some(missed)) => Claim::Missed(process(run, missed)?),
        _ => return Err(whole.error("give either \"value\" or \"missed\"")),
    };
    let lie = Lie { round, from, signers, time, claim, to };
    Err(whole.error(match lie.defect() {
        None => return Ok(lie),
        Some(Defect::NoReceiver) => "a lie needs a receiver in \"to\"",
        Some(Defect::BeforeTheStart) => {
            "its signers need more rounds than have passed; give its \"time\", or a later \"round\""
        }
        Some(Defect::AccusesItself) => "a process cannot claim to have missed itself",
    }))
}
