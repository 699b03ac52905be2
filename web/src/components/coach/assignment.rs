//! The card of an exercise that asks for a protocol.

use std::rc::Rc;

use corescope_course::{Assignment, Exercise};
use yew::prelude::*;

use super::exercise::steering;
use super::goals::goal;
use crate::components::controls::glossed;
use crate::store::Ui;

pub(super) fn set(
    ui: &Ui,
    exercise: &Rc<Exercise>,
    assignment: &Assignment,
    marked: Option<&(Rc<str>, Vec<bool>)>,
    hint: bool,
) -> Html {
    let is_current =
        |marked: &&(Rc<str>, _)| ui.program().is_some_and(|it| it.source() == &*marked.0);
    let (met, demands) =
        (marked.filter(is_current).map_or(&[][..], |it| &it.1), assignment.demands());
    let is_solved = met.len() == demands.len() && met.iter().all(|&met| met);
    let demand = |(index, demand)| goal(met.get(index).copied(), html! { <span>{ demand }</span> });
    html! {
        <>
            if !is_solved { <p>{ glossed(ui, &exercise.task) }{ " “Break it” checks your code." }</p> }
            <div role="status">
                <ul class="goals">{ for demands.into_iter().enumerate().map(demand) }</ul>
                if is_solved { <p class="after"><b>{ "✓ Solved. " }</b>{ glossed(ui, &exercise.after) }</p> }
                else if hint { <p>{ "Hint: " }{ glossed(ui, &exercise.hint) }</p> }
            </div>
            { steering(ui, exercise, is_solved) }
        </>
    }
}
