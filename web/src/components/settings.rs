//! The protocol, the model and the sizes.

use std::rc::Rc;

use corescope_engine::puzzle::Setup;
use corescope_engine::{Choice, Edit, Options, Protocol};
use corescope_model::notation::quote;
use corescope_model::{Model, Process};
use yew::prelude::*;

use super::field::Field;
use super::select::{Entry, select};
use crate::examples;
use crate::state::{Action, Notice};
use crate::store::Ui;

pub(super) fn settings(ui: &Ui) -> Html {
    let run = ui.run();
    let protocols =
        Protocol::all().iter().map(|&it| Entry::protocol(it, Edit::Protocol(it).into()));
    let puzzles = Setup::KINDS.into_iter().zip(examples::PUZZLE_MENU).map(
        |((name, title), (index, blurb))| Entry {
            group: examples::PUZZLES,
            ..Entry::plain(name, title, blurb, Action::Example(index))
        },
    );
    let current = ui.puzzling.as_ref().map_or(run.protocol().name, |it| it.puzzle.setup.name());
    let models = Model::ALL.iter().map(|&it| Entry::model(it, Edit::Model(it).into()));
    html! {
        <div class="settings">
            { select(ui, "Protocol", current, protocols.chain(puzzles).collect()) }
            if ui.puzzling.is_none() {
                { select(ui, "Failures", run.model.name(), models.collect()) }
                { purpose(ui) }
                { stepper(ui, "Processes n", run.n, Edit::Processes) }
                { stepper(ui, "Max faulty t", run.t, Edit::MaxFaulty) }
                { stepper(ui, "Rounds", run.rounds(), Edit::Rounds) }
                { for run.window.map(|window| stepper(ui, "Window m", window, Edit::Window)) }
                { for own_number(ui) }
            }
        </div>
    }
}

/// The action on a core, or the choice that a protocol without one offers.
fn purpose(ui: &Ui) -> Html {
    let (run, now) = (ui.run(), ui.run().options());
    let either = |label,
                  on: bool,
                  [no, yes]: [[&'static str; 3]; 2],
                  set: fn(Options, bool) -> Options| {
        let entry = |[name, title, summary]: [_; 3], on| {
            Entry::plain(name, title, summary, Edit::Options(set(now, on)).into())
        };
        select(ui, label, if on { yes[0] } else { no[0] }, vec![entry(no, false), entry(yes, true)])
    };
    if run.protocol().floods() {
        let ways = [
            ["once", "New values", "Each value is sent once."],
            ["resend", "All values", "All of V is sent in every round."],
        ];
        either("Sends", now.resend, ways, |now, resend| Options { resend, ..now })
    } else if run.protocol().broadcasts() {
        let ways = [
            ["broadcast", "Broadcast", "Deliver the sender's value."],
            ["consensus", "Consensus", "Decide what is delivered, or 0 if the sender is faulty."],
        ];
        either("Used for", now.consensus, ways, |now, consensus| Options { consensus, ..now })
    } else if run.protocol().decides() {
        Html::default()
    } else {
        let none = Entry::plain(
            "none",
            "None",
            "Something for all to do at once, as soon as the core allows.",
            Edit::Action(None).into(),
        );
        let actions = Choice::ALL.iter().map(|&it| {
            Entry::plain(it.name(), it.title(), it.rule(), Edit::Action(Some(it)).into())
        });
        select(
            ui,
            "Action",
            run.action().map_or("none", Choice::name),
            [none].into_iter().chain(actions).collect(),
        )
    }
}

fn own_number(ui: &Ui) -> Option<Html> {
    let (run, now) = (ui.run(), ui.run().options());
    let (n, usual) = (run.n, run.t + 1);
    if run.protocol().floods() {
        let set = move |rounds| {
            Edit::Options(Options { decide_after: Some(rounds).filter(|&it| it != usual), ..now })
        };
        return Some(stepper(ui, "Decide after", run.deadline().0 as usize, set));
    }
    let set = move |number: usize| {
        Edit::Options(Options { sender: Some(Process::at_index(number.clamp(1, n) - 1)), ..now })
    };
    run.protocol().broadcasts().then(|| stepper(ui, "Sender", run.sender().number(), set))
}

fn stepper(
    ui: &Ui,
    label: &'static str,
    value: usize,
    edit: impl Fn(usize) -> Edit + 'static,
) -> Html {
    let edit: Rc<dyn Fn(usize) -> Edit> = Rc::new(edit);
    let typed = edit.clone();
    let commit = ui.with(move |text: String| match text.trim().parse() {
        Ok(number) => typed(number).into(),
        Err(_) => Action::Notify(Notice::problem(format!(
            "{label} takes a whole number, not {}.",
            quote(&text)
        ))),
    });
    let step = |sign: &'static str, word: &str, to: usize| {
        html! {
            <button type="button" tabindex="-1" aria-label={format!("{word} {label}")}
                disabled={to == value} onclick={ui.edit(edit(to))}>{ sign }</button>
        }
    };
    html! {
        <div class="setting">
            <span aria-hidden="true">{ label }</span>
            <div class="stepper">
                { step("−", "Lower", value.saturating_sub(1)) }
                <Field {label} numeric=true value={value.to_string()} {commit} />
                { step("+", "Raise", value + 1) }
            </div>
        </div>
    }
}
