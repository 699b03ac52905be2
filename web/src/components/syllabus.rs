//! The list of lessons and exercises, with the student's progress.

use std::rc::Rc;

use corescope_course::{Exercise, Lesson};
use yew::prelude::*;

use super::coach::fresh_seed;
use super::controls::button;
use super::my_runs::FRAGILE;
use crate::course::COURSE;
use crate::state::{Action, Dialog};
use crate::store::Ui;

fn item(ui: &Ui, title: &str, status: String, done: bool, action: Action) -> Html {
    html! { <li><button type="button" class={classes!("item", done.then_some("done"))} onclick={ui.on(action)}>{ title }<small>{ status }</small></button></li> }
}

pub(super) fn syllabus(ui: &Ui) -> Html {
    let lesson = |lesson: &'static Lesson| {
        let finished = || lesson.steps.iter().map(|step| ui.progress.has_finished(lesson, step));
        let (done, all) = (finished().filter(|&it| it).count(), lesson.steps.len());
        let status = match done {
            0 => format!("{all} steps"),
            _ if done == all => "✓ done".into(),
            _ => format!("{done} of {all} done"),
        };
        let next = finished().position(|it| !it).unwrap_or(0);
        item(ui, &lesson.title, status, done == all, Action::Study(lesson, next))
    };
    let exercise = |exercise: &Exercise| {
        let (par, best) = (exercise.par.unwrap_or(0), ui.progress.best(exercise));
        let status = match best {
            None if exercise.assignment.is_some() => "Python".into(),
            Some(_) if exercise.assignment.is_some() => "✓ done".into(),
            None => format!("par {par}"),
            Some(best) if best <= par => "✓ at par".into(),
            Some(best) => format!("✓ with {best}, par {par}"),
        };
        let is_begun = best.is_none() && ui.mine.current_attempt(exercise).is_some();
        let status = if is_begun { format!("{status}, begun") } else { status };
        item(
            ui,
            &exercise.title,
            status,
            best.is_some(),
            Action::Attempt(Rc::new(exercise.clone())),
        )
    };
    html! {
        <div class="syllabus">
            <section><h3>{ "Lessons" }<small>{ "A few minutes each. Start with the first." }</small></h3><ol>{ for COURSE.lessons.iter().map(lesson) }</ol></section>
            <section><h3>{ "Exercises" }<small>{ "Par is the fewest messages that you must block or falsify." }</small></h3><ol class="two">{ for COURSE.exercises.iter().map(exercise) }</ol>
                <div class="row practice">
                    { button("Practice", "", ui.with(|_| Action::Practise(fresh_seed()))) }
                    <small>{ "Endless questions on random runs, each explained." }</small>
                </div>
            </section>
            <p class="fragile">
                { format!("Your progress is kept in this browser only, and {FRAGILE}. ") }
                { button("Back it up or reset it", "link", ui.on(Action::Dialog(Some(Dialog::MyRuns)))) }
            </p>
        </div>
    }
}
