//! The Export and Share menus.

use gloo::utils::document;
use wasm_bindgen::JsCast;
use web_sys::{HtmlDocument, HtmlInputElement};
use yew::prelude::*;

use super::{Props, menu_item};
use crate::mail::Form;
use crate::state::{Action, Notice};
use crate::store::Ui;
use crate::{address, download};

const FORMS: [(Form, &str, &str); 5] = [
    (Form::Svg, "SVG", "The picture, for slides and the web"),
    (Form::Png, "PNG", "The picture, in pixels"),
    (Form::Tikz, "TikZ", "The picture, as a LaTeX document"),
    (Form::Csv, "CSV", "The trace, one row for each node"),
    (Form::Shiviz, "ShiViz", "The trace, as a log with vector clocks"),
];

pub(super) fn exports(ui: &Ui) -> Html {
    let store = ui.store.clone();
    let json = Callback::from(move |_| download::json(&store.state().document()));
    let forms = FORMS.iter().take(if ui.puzzling.is_some() { 3 } else { FORMS.len() });
    html! {
        <>
            { menu_item("JSON", "To open again, or to hand in", json) }
            { for forms.map(|&(form, name, blurb)| menu_item(name, blurb, ui.on(Action::Print(form)))) }
        </>
    }
}

/// A component, so that the link is made only while the menu is open.
#[function_component]
pub(super) fn Share(Props { ui }: &Props) -> Html {
    html! {
        <>
            { match address::share(ui) {
                Err(error) => html! { <p class="warning">{ format!("This run is too large: {error}.") }</p> },
                Ok(link) => {
                    let source = link.replacen('#', "?embed#", 1).replace('&', "&amp;");
                    let frame = format!(r#"<iframe src="{source}" title="Corescope" width="960" height="600"></iframe>"#);
                    html! { <>{ copyable(ui, "Link", link) }{ copyable(ui, "Embed code", frame) }</> }
                }
            } }
            { menu_item("Present this to a class", "Large type, stepped by a clicker", ui.on(Action::Present(true))) }
        </>
    }
}

fn copyable(ui: &Ui, label: &'static str, value: String) -> Html {
    let field = NodeRef::default();
    let copy = ui.with({
        let field = field.clone();
        move |_: MouseEvent| {
            field.cast::<HtmlInputElement>().iter().for_each(HtmlInputElement::select);
            // The newer clipboard interface is missing on plain http, where many course pages live.
            let copied =
                document().unchecked_into::<HtmlDocument>().exec_command("copy") == Ok(true);
            Action::Notify(Notice::Hint(if copied {
                "Copied. It holds the run, the time and the selection."
            } else {
                "The text is selected: copy it with Ctrl C."
            }))
        }
    });
    html! {
        <div class="row copyable">
            <label class="setting"><span>{ label }</span><input type="text" readonly=true {value} ref={field} /></label>
            <button type="button" aria-label={format!("Copy {}", label.to_ascii_lowercase())} onclick={copy}>{ "Copy" }</button>
        </div>
    }
}
