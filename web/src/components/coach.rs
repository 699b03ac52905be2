//! The card that leads through a lesson or sets an exercise.

use std::rc::Rc;

use corescope_course::{Exercise, Lesson, Standing, Step};
use corescope_model::notation::count;
use yew::prelude::*;

use super::glossed::glossed;
use super::icons::{CLOSE, icon_button};
use super::{Props, button, focus};
use crate::state::{Action, Dialog, Task};
use crate::store::Ui;

#[function_component]
pub(crate) fn Coach(Props { ui }: &Props) -> Html {
    let card = use_node_ref();
    let parts = match (&ui.task, ui.lesson_step()) {
        (Some(Task::Exercise { exercise, hint }), _) => {
            Some(("Exercise".into(), exercise.title.clone(), set(ui, exercise, *hint)))
        }
        (&Some(Task::Lesson { lesson, step, guess }), Some((whole, it))) => {
            let place =
                format!("Lesson {}, step {} of {}", lesson + 1, step + 1, whole.steps.len());
            Some((place, whole.title.clone(), teach(ui, whole, it, (lesson, step), guess)))
        }
        _ => None,
    };
    // The button that was pressed is gone, and a screen reader should start from the new text.
    let page = (parts.as_ref().map(|it| (it.0.clone(), it.1.clone())), ui.is_predicting());
    use_effect_with(page, {
        let card = card.clone();
        move |_| {
            focus(&card, "h2");
            // On a phone, that leaves room for the picture under the text.
            card.cast::<web_sys::Element>().iter().for_each(web_sys::Element::scroll_into_view);
        }
    });
    let Some((place, title, body)) = parts else { return Html::default() };
    html! {
        <section class="coach" aria-label="Lesson or exercise" ref={card}>
            <div class="row">
                <h2 tabindex="-1"><small>{ place }</small>{ title }</h2>
                { icon_button(CLOSE, "Close, and go back to my run", true, ui.on(Action::Leave { keep: false })) }
            </div>
            { body }
        </section>
    }
}

fn warning(altered: Option<&String>) -> Html {
    html! { if let Some(altered) = altered { <p class="warning">{ altered }{ " Undo that change." }</p> } }
}

fn goals(goals: &[Standing]) -> Html {
    let goal = |goal: &Standing| {
        html! {
            <li class={if goal.met { "met" } else { "" }}>
                <i role="img" aria-label={if goal.met { "met" } else { "not met" }}>{ if goal.met { "✓" } else { "○" } }</i>
                if let Some(say) = &goal.say { <span>{ say }</span> } else {
                <span>{ format!("{}: ", goal.subject) }<b>{ &goal.reading }</b>if !goal.met { <small>{ format!(" (goal: {})", goal.wanted) }</small> }</span>
            }
            </li>
        }
    };
    html! { <ul class="goals">{ for goals.iter().map(goal) }</ul> }
}

fn teach(
    ui: &Ui,
    whole: &Lesson,
    it: &Step,
    (lesson, step): (usize, usize),
    guess: Option<usize>,
) -> Html {
    let (done, lessons) =
        (ui.is_done(it), ui.course.as_ref().map_or(0, |course| course.lessons.len()));
    let verdict = guess.and_then(|guess| it.choices.get(guess)).map(|guess| {
        match &it.standings(&it.outcome)[0].reading {
            truth if truth == guess => format!("✓ Yes, {truth}. "),
            truth => format!("✗ You said {guess}, but it is {truth}. "),
        }
    });
    let (label, next) = match (step + 1 < whole.steps.len(), lesson + 1 < lessons) {
        (true, _) => (if done { "Next" } else { "Skip" }, Action::Study(lesson, step + 1)),
        (_, true) => ("Next lesson", Action::Study(lesson + 1, 0)),
        _ => ("On to the exercises", Action::Dialog(Some(Dialog::Course))),
    };
    let choice = |(index, text): (usize, &String)| {
        button(text.clone(), "choice", ui.on(Action::Reveal(Some(index))))
    };
    html! {
        <>
            <p>{ glossed(ui, &it.say) }</p>
            <div class="choices">if ui.is_predicting() { { for it.choices.iter().enumerate().map(choice) } }</div>
            <div role="status">
                if it.choices.is_empty() { { goals(&ui.standings(it)) }{ warning(it.altered(ui.run()).as_ref()) } }
                if done { <p class="after"><b>{ verdict }</b>{ glossed(ui, &it.after) }</p> }
            </div>
            <div class="row steer">
                <span>if step > 0 { { button("Back", "", ui.on(Action::Study(lesson, step - 1))) } }</span>
                <span>if !done && it.choices.is_empty() { { button("Show me", "", ui.on(Action::Reveal(None))) } }</span>
                { button(label, if done { "primary" } else { "" }, ui.on(next)) }
            </div>
        </>
    }
}

fn set(ui: &Ui, exercise: &Rc<Exercise>, hint: bool) -> Html {
    let judged = exercise.judge(&ui.trace);
    let used = count(judged.cost, "message");
    let score = match (judged.passed(), exercise.par) {
        (true, Some(par)) if judged.cost > par => {
            format!("✓ Solved with {used}. It can be done with {par}.")
        }
        (true, Some(_)) => format!("✓ Solved at par, with {used}."),
        (true, None) => format!("✓ Solved with {used}."),
        (false, Some(par)) => format!("You have used {used}. Par is {par}."),
        (false, None) => format!("You have used {used}."),
    };
    let mut later = ui
        .course
        .iter()
        .flat_map(|course| &course.exercises)
        .skip_while(|it| it.title != exercise.title);
    html! {
        <>
            <p>{ glossed(ui, &exercise.task) }</p>
            <div role="status">
                { goals(&judged.goals) }
                { warning(judged.altered.as_ref()) }
                <p class={if judged.passed() { "after" } else { "score" }}>{ score }</p>
                if hint { <p>{ "Hint: " }{ glossed(ui, &exercise.hint) }</p> }
            </div>
            <div class="row steer">
                <span>{ button("Start again", "", ui.on(Action::Attempt(exercise.clone()))) }</span>
                <span>if !exercise.hint.is_empty() { { button("Hint", "", ui.on(Action::Hint)) } }</span>
                if let Some(next) = later.nth(1) { { button("Next", if judged.passed() { "primary" } else { "" }, ui.on(Action::Attempt(next.clone()))) } }
            </div>
        </>
    }
}
