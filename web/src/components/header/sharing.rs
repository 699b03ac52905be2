//! The Export and Share menus.

use corescope_scene::Format;
use gloo::utils::document;
use wasm_bindgen::JsCast;
use web_sys::{HtmlDocument, HtmlInputElement};
use yew::prelude::*;

use crate::browser::{address, download};
use crate::components::controls::menu_item;
use crate::state::{Action, Notice, State};
use crate::store::{Props, Ui};

pub(super) fn exports(ui: &Ui) -> Html {
    let item = |title, summary, save: Box<dyn Fn(&State)>| {
        let store = ui.store.clone();
        menu_item(title, summary, Callback::from(move |_| save(&store.state())))
    };
    let offered =
        Format::ALL.iter().filter(|format| format.is_picture() || ui.open.run().is_some());
    let mut items: Vec<Html> = offered
        .map(|it| item(it.title, it.summary, Box::new(|state| download::export(state, it))))
        .collect();
    items.insert(
        0,
        item(
            "JSON",
            "To open again, or to hand in",
            Box::new(|state| download::json(&state.open.document())),
        ),
    );
    items.insert(2, item("PNG", "The picture, in pixels", Box::new(download::png)));
    items.into_iter().collect()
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
