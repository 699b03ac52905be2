//! The code editor. Until its script has arrived, the code is shown as plain text.

use std::rc::Rc;

use wasm_bindgen::prelude::*;
use yew::prelude::*;

use crate::browser::python::{self, create_editor};
use crate::state::{OpenRun, PythonAction};
use crate::store::Props;

#[function_component]
pub(super) fn Editor(Props { ui }: &Props<OpenRun>) -> Html {
    let (parent, editor) = (use_node_ref(), use_mut_ref(|| None::<python::Editor>));
    let (has_editor, program) =
        (ui.state.python.has_editor, ui.run().program().cloned().unwrap_or_default());
    use_effect_with(has_editor, {
        let (parent, editor, store) = (parent.clone(), Rc::clone(&editor), ui.store.clone());
        move |&has_editor| {
            let typed = Closure::<dyn Fn(String, bool)>::new(move |source, is_new_step| {
                if is_new_step {
                    store.dispatch(PythonAction::EndStep);
                }
                store.dispatch(PythonAction::Type(source));
            });
            editor.replace(
                parent
                    .get()
                    .filter(|_| has_editor)
                    .map(|parent| create_editor(&parent, typed.as_ref())),
            );
            move || {
                editor.take().iter().for_each(python::Editor::destroy);
                drop(typed);
            }
        }
    });
    // While Python is at work the mark stays where it is, and moves with the text.
    let mistake = ui.trace.error().filter(|mistake| !mistake.in_rules);
    let line = (ui.awaited.is_none() || mistake.is_none())
        .then(|| mistake.and_then(|it| Some(it.line? as u32)));
    let store = ui.store.clone();
    use_effect_with(
        (has_editor, ui.state.work.id.clone(), program.clone(), line),
        move |(.., line)| {
            // More may have been typed since this was rendered.
            let state = store.state();
            if let Some((editor, program)) = editor.borrow().as_ref().zip(state.program()) {
                editor.show(&state.work.id, program.source());
                line.iter().for_each(|&line| editor.blame(line));
            }
        },
    );
    html! {
        <div class="editor" translate="no">
            if !has_editor { <pre tabindex="0">{ program.source() }</pre> }
            <div ref={parent} />
        </div>
    }
}
