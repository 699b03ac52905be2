//! The reducer has no side effects, so it can be driven at random without a browser.

use corescope_formats::Document;
use corescope_model::{Claim, Input, Lie, Model, Time};
use corescope_protocols::{Protocol, Saving, Savings, Shortcut};
use corescope_python::Child;
use corescope_runs::{Edit, FixedAction, Panel, Preset, questions};
use corescope_scene::{Frame, Layout, Viewport};
use fastrand::Rng;

use super::State;
use super::action::Action;
use super::my_runs::MyRuns;
use super::notice::Notice;
use super::open_run::RunAction;
use super::python::PythonAction;
use crate::course::{COURSE, first_example};

fn one<T: Clone>(rng: &mut Rng, options: &[T]) -> T {
    options[rng.usize(..options.len())].clone()
}

fn any_action(rng: &mut Rng, state: &State) -> Action {
    let Some(open) = state.open.run() else {
        return one(
            rng,
            &[
                Action::Forward,
                Action::Back,
                Action::TogglePlay,
                Edit::Protocol(Protocol::all()[0]).into(),
            ],
        );
    };
    let run = open.run();
    let everyone: Vec<_> = run.everyone().iter().collect();
    let (a, b) = (one(rng, &everyone), one(rng, &everyone));
    let node = a.at(Time(rng.i32(0..=run.end().0)));
    let round = node.time.round_before();
    let mut offers = run.failures_at(node);
    match &state.notice {
        Notice::Refused(refusal) => offers.extend(refusal.remedies.clone()),
        Notice::Done(effect) => offers.extend(effect.offer.clone()),
        Notice::Hint(_) => {}
    }
    let claim = if rng.bool() {
        Claim::Missed(b)
    } else {
        Claim::Value(one(rng, &["0", "1", "start"]).into())
    };
    let signers = everyone[..rng.usize(..2)].to_vec();
    let lie = Lie {
        round,
        from: a,
        signers,
        time: node.time - rng.i32(1..3),
        claim,
        to: run.everyone().without(b),
    };
    let mut edits = vec![
        Edit::Processes(rng.usize(1..8)),
        Edit::MaxFaulty(rng.usize(..5)),
        Edit::Budget(rng.usize(..5)),
        Edit::Rounds(rng.usize(..8)),
        Edit::Window(rng.usize(..5)),
        Edit::Model(one(rng, Model::ALL)),
        Edit::Protocol(one(rng, Protocol::all())),
        Edit::Action(FixedAction::ALL.get(rng.usize(..4)).copied()),
        Edit::Choice(Preset::ALL[rng.usize(..Preset::ALL.len())].choice()),
        Edit::Randomise { seed: rng.u64(..) },
        Edit::AddInput(Input { node, value: one(rng, &["0", "1", "start"]).into() }),
        Edit::AddLie(lie),
        Edit::Faulty(open.trace.faulty().without(a).with(b)),
        Edit::Options(Shortcut::options(Shortcut::ALL.get(rng.usize(..6)).copied())),
        Edit::Options(
            Savings::of(run.options())
                .with(one(rng, Saving::ALL), true)
                .printed(rng.bool())
                .options(),
        ),
    ];
    edits.extend(run.edge(round.0.into(), a.number() as i64, b.number() as i64).map(Edit::Toggle));
    let tabs: Vec<Panel> = Panel::ALL.iter().copied().filter(|&tab| run.has_panel(tab)).collect();
    let with_cores: Vec<_> =
        Protocol::all().iter().copied().filter(|it| !it.result().takes_steps()).collect();
    let mut actions = vec![
        one(rng, &edits).into(),
        one(rng, &edits).into(),
        one(rng, &edits).into(),
        Action::Edit(vec![Edit::Clear, Edit::Protocol(one(rng, Protocol::all()))]),
        RunAction::Select(node).into(),
        RunAction::Pick(node).into(),
        one(rng, &[Action::OpenPoint(0), Action::BackToMap]),
        RunAction::Show(one(rng, &tabs)).into(),
        RunAction::Rival(one(rng, &with_cores), one(rng, Model::ALL)).into(),
        RunAction::Link(Some(rng.usize(..60))).into(),
        one(rng, &[Action::Forward, Action::Back, Action::TogglePlay, Action::Undo, Action::Redo]),
    ];
    actions.extend(
        (rng.u8(..8) == 0)
            .then(|| Action::Example(&COURSE.examples[rng.usize(..COURSE.examples.len())])),
    );
    actions.extend(
        (rng.u8(..32) == 0)
            .then(|| Action::Example(&COURSE.library[rng.usize(..COURSE.library.len())])),
    );
    if let Some(program) = run.program() {
        let typed = program.source().replacen(one(rng, &["1", "return", "state"]), "2", 1);
        actions.push(
            one(
                rng,
                &[
                    PythonAction::Type(typed.clone()),
                    PythonAction::Import(typed),
                    PythonAction::Allow,
                ],
            )
            .into(),
        );
    }
    if let Some((id, saved)) = state.mine.runs.iter().nth(rng.usize(..40))
        && let Document::Run(other) = &saved.document
    {
        actions.push(one(
            rng,
            &[RunAction::Against(id.to_string(), other.clone()).into(), Action::Reopen(id.clone())],
        ));
    }
    actions.extend((rng.u8(..64) == 0).then(|| Action::Practise(rng.u64(..))));
    actions.extend(state.is_predicting().then(|| Action::Reveal(Some(rng.usize(..4)))));
    actions.extend(run.edges().nth(rng.usize(..40)).map(Action::Click));
    actions.extend(offers.pop().map(|offer| Action::Edit(offer.edits)));
    actions.extend(open.current().questions.first().cloned().map(RunAction::Ask).map(Action::Run));
    actions.extend(
        open.trace
            .facts()
            .last()
            .and_then(|fact| questions::admission(&open.trace, a, fact))
            .map(RunAction::Ask)
            .map(Action::Run),
    );
    one(rng, &actions)
}

#[test]
fn random_actions_never_panic_and_undo_returns_to_the_start() {
    let start = &first_example().document;
    let mut state = State::new(first_example(), MyRuns::default(), Notice::Hint(""));
    let mut rng = Rng::with_seed(1);
    let (mut protocols, mut searcher) = (Vec::new(), corescope_worker::Searcher::default());
    let mut python = Child::start().unwrap();
    for _ in 0..4000 {
        let action = any_action(&mut rng, &state);
        state = state.reduce(action);
        let Some(open) = state.open.run().cloned() else { continue };
        // Half the time the next action finds the states of an older run.
        if let Some(request) = state.python_request().filter(|_| rng.bool()) {
            let reply =
                corescope_worker::answer_in_python(&mut python, (**request).clone(), &mut |_| ());
            state = state.reduce(PythonAction::Reply(reply).into());
        }
        let small = open.run().n * open.selected.time.0 as usize <= 7;
        if let Some(request) = open.tab.pending().filter(|_| small) {
            state = state
                .reduce(RunAction::Reply(searcher.answer((**request).clone(), &mut |_| ())).into());
        }
        let open = state.open.run().unwrap();
        let layout = Layout::new(
            open.run(),
            Viewport { width: 900.0, height: 400.0, ..Viewport::default() },
        );
        let still = state.frame(open, layout);
        assert!(!Frame { progress: rng.f64(), ..still }.layers()[0].shapes.is_empty());
        open.trace.cell(open.selected);
        if !protocols.contains(&open.run().protocol()) {
            protocols.push(open.run().protocol());
        }
    }
    assert_eq!(protocols.len(), Protocol::all().len() + 1);
    while !state.history.past.is_empty() {
        state = state.reduce(Action::Undo);
    }
    assert_eq!(state.open.document(), *start);
}

#[test]
fn whatever_is_opened_no_edit_is_lost() {
    let mut state = State::new(first_example(), MyRuns::default(), Notice::Hint(""));
    let (mut rng, mut made) = (Rng::with_seed(2), Vec::new());
    for turn in 0..200 {
        let opening = match rng.usize(..5) {
            0 => Action::Example(&COURSE.examples[rng.usize(..COURSE.examples.len())]),
            1 => Action::Study(&COURSE.lessons[rng.usize(..COURSE.lessons.len())], 0),
            2 => Action::Attempt(one(&mut rng, &COURSE.exercises).into()),
            3 => Action::Open(first_example().document.titled(format!("file {turn}")), None),
            _ => Action::Example(first_example()),
        };
        state = state.reduce(opening).reduce(Action::Title(format!("made {turn}")));
        made.push(state.open.document());
        if rng.bool() {
            state = state.reduce(Action::Leave { keep: false });
        }
    }
    assert_eq!(state.mine.runs.len(), made.len());
    assert!(made.iter().all(|made| state.mine.runs.values().any(|run| run.document == *made)));
}
