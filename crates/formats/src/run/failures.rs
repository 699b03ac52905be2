//! Reading the failures of a env: blocked messages, the faulty list, and lies.

use corescope_model::{Claim, Environment, Lie, Model, Process, ProcessSet, Round, Time};
use corescope_runs::bad_lie_in_words;

use crate::error::FileError;
use crate::json::{Field, Object};

pub(super) fn read(env: &mut Environment, file: &Object) -> Result<(), FileError> {
    file.items("blocked")?.try_for_each(|entry| block(env, &entry))?;
    let ambiguous = "general-omission and the Byzantine models take";
    if let Some(field) = file.only("faulty", env.model.is_ambiguous(), ambiguous)? {
        env.declared = Some(field.one_or_more(|field| field.process(env.n))?);
    }
    if let Some(field) = file.only("lies", env.model.has_lies(), "the Byzantine models take")? {
        for entry in field.list()? {
            let lie = lie(env, &entry)?;
            env.add_lie(lie).map_err(|bad| entry.error(bad_lie_in_words(bad)))?;
        }
    }
    Ok(())
}

fn lie(env: &Environment, whole: &Field) -> Result<Lie, FileError> {
    let (entry, last) = (whole.object()?, env.rounds() as i64);
    let keys = ["round", "from", "to", "value", "missed", "signers", "time"];
    entry.allow(if env.model.has_traitors() { &keys[..4] } else { &keys })?;
    let round = Round(entry.required("round")?.number("a round", 1..=last)? as i32);
    let from = entry.required("from")?.process(env.n)?;
    let to = receivers(env, from, entry.required("to")?)?;
    let signers: Vec<Process> = entry
        .maybe("signers", |field| field.one_or_more(|field| field.process(env.n)))?
        .unwrap_or_default();
    if signers.len() > env.n {
        return Err(entry
            .required("signers")?
            .error(format!("a chain has at most {} signers", env.n)));
    }
    let time = match entry.optional("time") {
        Some(field) => Time(field.number("a time", 0..=last)? as i32),
        None => round.start() - signers.len() as i32,
    };
    let claim = match (entry.optional("value"), entry.optional("missed")) {
        (Some(value), None) => Claim::Value(value.text()?),
        (None, None) if env.model.has_traitors() => Claim::Value(entry.required("value")?.text()?),
        (None, Some(missed)) => Claim::Missed(missed.process(env.n)?),
        _ => return Err(whole.error("give either \"value\" or \"missed\"")),
    };
    Ok(Lie { round, from, signers, time, claim, to })
}

fn block(env: &mut Environment, entry: &Field) -> Result<(), FileError> {
    let entry = entry.object()?;
    entry.allow(&["round", "from", "to", "blame"])?;
    let round = Round(entry.required("round")?.number("a round", 1..=env.rounds() as i64)? as i32);
    let from = entry.required("from")?.process(env.n)?;
    let to = receivers(env, from, entry.required("to")?)?;
    let field = entry.optional("blame");
    let blame =
        field.map(|field| field.choice(&["sender", "receiver"], |name| name)).transpose()?;
    if let Some(field) = field.filter(|_| env.model.is_ambiguous()) {
        return Err(field.error("this model has no blame on edges; remove it, and list \"faulty\""));
    }
    let deaf = blame.map_or(!env.model.fails_to_send(), |blame| blame == "receiver");
    if let Some(field) = field
        .filter(|_| !if deaf { env.model.fails_to_receive() } else { env.model.fails_to_send() })
    {
        let (model, informed) = (env.model.name(), Model::Informed.name());
        return Err(
            field.error(format!("{model} blames the other end; remove it, or use {informed}"))
        );
    }
    let listed = env.losses.get(round, from);
    if let Some(to) = (to & if deaf { listed.to - listed.deaf } else { listed.deaf }).least() {
        let cause = format!(
            "the message to {} is listed before with the other blame; keep one",
            to.number()
        );
        return Err(entry.required("to")?.error(cause));
    }
    if deaf {
        env.losses.deafen(round, from, to);
    } else {
        env.losses.block(round, from, to);
    }
    Ok(())
}

fn receivers(env: &Environment, from: Process, field: &Field) -> Result<ProcessSet, FileError> {
    field.one_or_more(|field| match field.process(env.n)? {
        to if to == from => Err(field.error(format!(
            "process {} always hears itself; remove it from \"to\"",
            from.number()
        ))),
        to => Ok(to),
    })
}
