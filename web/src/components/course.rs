//! The list of lessons and exercises, with the student's progress.

use std::rc::Rc;

use corescope_course::{Exercise, Lesson};
use yew::prelude::*;

use crate::state::Action;
use crate::store::Ui;

fn item(ui: &Ui, title: &str, status: String, done: bool, action: Action) -> Html {
    html! { <li><button type="button" class={classes!("item", done.then_some("done"))} onclick={ui.on(action)}>{ title }<small>{ status }</small></button></li> }
}

pub(super) fn course(ui: &Ui) -> Html {
    let Some(course) = &ui.course else { return html! { <p role="status">{ "Loading…" }</p> } };
    let lesson = |(index, lesson): (usize, &Lesson)| {
        let (done, all) = (ui.steps_done(lesson), lesson.steps.len());
        let status = match done {
            0 => format!("{all} steps"),
            _ if done >= all => "✓ done".into(),
            _ => format!("{done} of {all} done"),
        };
        item(
            ui,
            &lesson.title,
            status,
            done >= all,
            Action::Study(index, if done < all { done } else { 0 }),
        )
    };
    let exercise = |exercise: &Rc<Exercise>| {
        let par = exercise.par.unwrap_or(0);
        let status = match ui.best(exercise) {
            None => format!("par {par}"),
            Some(best) if best <= par => "✓ at par".into(),
            Some(best) => format!("✓ with {best}, par {par}"),
        };
        item(
            ui,
            &exercise.title,
            status,
            ui.best(exercise).is_some(),
            Action::Attempt(exercise.clone()),
        )
    };
    html! {
        <div class="syllabus">
            <section><h3>{ "Lessons" }<small>{ "A few minutes each. Start with the first." }</small></h3><ol>{ for course.lessons.iter().enumerate().map(lesson) }</ol></section>
            <section><h3>{ "Exercises" }<small>{ "Par is the fewest messages that you must block or falsify." }</small></h3><ol class="two">{ for course.exercises.iter().map(exercise) }</ol></section>
        </div>
    }
}
