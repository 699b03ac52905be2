//! Plays every lesson and exercise, and proves each par by trying everything cheaper.

use std::path::Path;

use corescope_course::{Exercise, Lesson};
use corescope_formats::{Document, FileError, FromJson};
use corescope_model::{Edge, Lie, Model, ProcessSet};
use corescope_protocols::{Run, Trace};

fn folder<T>(name: &str, read: fn(&[u8]) -> Result<T, FileError>) -> Vec<T> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../course").join(name);
    let paths = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    paths
        .map(|path| {
            read(&std::fs::read(&path).unwrap()).unwrap_or_else(|error| panic!("{path:?}: {error}"))
        })
        .collect()
}

/// The start, with each of `chosen` blocked or, where it has a value, falsified.
fn attempt(start: &Run, faulty: ProcessSet, chosen: &[(Edge, &str)]) -> Option<Run> {
    if start.model == Model::Byzantine {
        return start.with_lies(
            faulty,
            chosen.iter().map(|&(edge, value)| Lie::plain(edge, value)).collect(),
        );
    }
    let rows = chosen.chunk_by(|a, b| a.0.tail() == b.0.tail());
    let rows = rows.map(|row| {
        (row[0].0.round, row[0].0.from, row.iter().map(|it| it.0.to).collect(), ProcessSet::EMPTY)
    });
    start.with_failures(rows, start.model.is_ambiguous().then_some(faulty))
}

fn extend(
    exercise: &Exercise,
    faulty: ProcessSet,
    chosen: &mut Vec<(Edge, &str)>,
    rest: &[Edge],
    more: usize,
) -> Option<Run> {
    let run = attempt(&exercise.start, faulty, chosen)?;
    if more == 0 {
        return exercise.judge(&Trace::new(run.clone())).passed().then_some(run);
    }
    // Silence counts as 0, and "2" stands for any other value.
    let values: &[&str] = if run.model == Model::Byzantine { &["0", "1", "2"] } else { &[""] };
    (0..rest.len()).flat_map(|index| values.iter().map(move |value| (index, value))).find_map(
        |(index, value)| {
            chosen.push((rest[index], value));
            let found = extend(exercise, faulty, chosen, &rest[index + 1..], more - 1);
            chosen.pop();
            found
        },
    )
}

fn solution_costing(exercise: &Exercise, cost: usize) -> Option<Run> {
    let start = &exercise.start;
    let named = |set: &ProcessSet| {
        if start.model.is_ambiguous() { set.len() <= start.t } else { *set == start.everyone() }
    };
    ProcessSet::subsets(start.n).filter(named).find_map(|faulty| {
        let touched = |edge: &Edge| {
            faulty.contains(edge.from)
                || (start.model != Model::Byzantine && faulty.contains(edge.to))
        };
        extend(
            exercise,
            faulty,
            &mut Vec::new(),
            &start.edges().filter(touched).collect::<Vec<_>>(),
            cost,
        )
    })
}

#[test]
fn every_exercise_is_solved_at_par_and_no_cheaper() {
    let exercises = folder("exercises", Exercise::from_json);
    assert!(exercises.len() >= 15);
    for exercise in &exercises {
        let (title, par) = (&exercise.title, exercise.par.unwrap());
        let judge = |run: &Run| exercise.judge(&Trace::new(run.clone()));
        let solved = judge(exercise.solution.as_ref().unwrap());
        assert!(!judge(&exercise.start).passed() && !exercise.hint.is_empty(), "{title}");
        assert!(solved.passed() && solved.cost == par, "{title}: {solved:?}");
        assert_eq!((0..par).find_map(|cost| solution_costing(exercise, cost)), None, "{title}");
        // The search can succeed, wherever it covers the solution's kind of failure.
        assert!(
            exercise.start.model == Model::Authenticated && par == 1
                || solution_costing(exercise, par).is_some(),
            "{title}"
        );
    }
}

#[test]
fn every_step_of_every_lesson_works_as_it_says() {
    let lessons = folder("lessons", Lesson::from_json);
    assert_eq!(lessons.len(), 12);
    let mut wrong = Vec::new();
    for (lesson, step) in
        lessons.iter().flat_map(|lesson| lesson.steps.iter().map(move |step| (lesson, step)))
    {
        let standings = step.standings(&step.outcome);
        let asks_something = match step.choices.len() {
            0 => !step.standings(&step.start).iter().all(|it| it.met),
            _ => {
                step.choices.len() > 1
                    && step.choices.iter().filter(|&choice| *choice == standings[0].reading).count()
                        == 1
            }
        };
        let fits = |document: &Document, place: Option<_>| !matches!((document, place), (Document::Run(run), Some(node)) if !run.has(node));
        if !(asks_something
            && standings.iter().all(|it| it.met)
            && fits(&step.start, step.place)
            && fits(&step.outcome, step.outcome_place))
        {
            wrong.push(format!("{}: {:.40} {standings:?}", lesson.title, step.say));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}
