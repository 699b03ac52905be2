//! The frame of the dialogs that the header opens.

use yew::prelude::*;

use super::course::course;
use super::help::help;
use super::icons::{CLOSE, icon_button};
use super::{Props, use_dialog};
use crate::state::{Action, Dialog};

#[function_component]
pub(crate) fn Dialogs(Props { ui }: &Props) -> Html {
    let dialog = use_dialog(ui.dialog.is_some());
    let (title, body) = match ui.dialog {
        Some(Dialog::Help) => ("Keys and glossary", help()),
        Some(Dialog::Course) => ("Lessons and exercises", course(ui)),
        None => ("", Html::default()),
    };
    html! {
        <dialog ref={dialog} aria-label={title} oncancel={ui.on(Action::Dialog(None))}>
            if ui.dialog.is_some() {
                <div class="row"><h2>{ title }</h2>{ icon_button(CLOSE, "Close", true, ui.on(Action::Dialog(None))) }</div>
                { body }
            }
        </dialog>
    }
}
