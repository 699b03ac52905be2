//! A text box that commits on Enter or on leaving it, and otherwise shows the state's value.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::value_of;

#[derive(Properties, PartialEq)]
pub(crate) struct FieldProps {
    pub label: AttrValue,
    pub value: AttrValue,
    pub commit: Callback<String>,
    #[prop_or_default]
    pub class: &'static str,
    #[prop_or_default]
    pub placeholder: &'static str,
    #[prop_or_default]
    pub numeric: bool,
}

#[function_component]
pub(crate) fn Field(props: &FieldProps) -> Html {
    // Yew would reset a controlled value on every render, and playback renders while people type.
    let input = use_node_ref();
    let show = {
        let input = input.clone();
        move |value: &str| {
            input.cast::<HtmlInputElement>().iter().for_each(|input| input.set_value(value))
        }
    };
    use_effect_with(props.value.clone(), {
        let show = show.clone();
        move |value| show(value)
    });
    let (value, commit) = (props.value.clone(), props.commit.clone());
    let onchange = move |event: Event| {
        let typed = value_of(&event);
        // If the edit is refused, the old value stands.
        show(&value);
        commit.emit(typed);
    };
    let (kind, step) = if props.numeric { ("number", Some("1")) } else { ("text", None) };
    html! {
        <input type={kind} {step} class={props.class} aria-label={&props.label} placeholder={props.placeholder}
            autocomplete="off" spellcheck="false" data-value={&props.value} ref={input} {onchange} />
    }
}
