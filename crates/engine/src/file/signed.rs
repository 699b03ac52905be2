//! Reading the fields of ambiguous blame: the faulty list, lies and the signature savings.

use corescope_model::{Claim, Lie, Model, Process, Round, Time};

use super::FileError;
use super::field::{Field, Object};
use super::read::{process, processes, receivers};
use crate::run::Run;
use crate::savings::Saving;
use crate::wording::bad_lie_in_words;

pub(super) fn read(run: &mut Run, file: &Object) -> Result<(), FileError> {
    let ambiguous = "general-omission and the Byzantine models take";
    if let Some(field) = file.only("faulty", run.model.is_ambiguous(), ambiguous)? {
        run.env.declared = Some(processes(field, |field| process(run, field))?);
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
        for entry in field.list()? {
            let lie = lie(run, &entry)?;
            run.env.add_lie(lie).map_err(|bad| entry.error(bad_lie_in_words(bad)))?;
        }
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
    Ok(Lie { round, from, signers, time, claim, to })
}
