//! The idea in a few lines, and the shortcuts.

use yew::prelude::*;

use super::icons::{CLOSE, icon_button};
use super::{Props, use_dialog};
use crate::keys::SHORTCUTS;
use crate::state::Action;

const IDEAS: &[(&str, &str)] = &[
    (
        "The grid",
        "Each row is a process, and time runs to the right. Round k leads from time k − 1 to time k. In it, everyone tells everyone all it knows.",
    ),
    (
        "You",
        "You are the adversary. Click a message to block it, or drag from sender to receiver. That makes a process faulty, by default the sender, and at most t may be.",
    ),
    (
        "Input",
        "Something that happens at one node, such as an alarm, and that all should come to share.",
    ),
    (
        "View",
        "The part of the run that one process has heard of. Views differ, because messages get lost.",
    ),
    (
        "Core",
        "The part of the past that all nonfaulty processes agree on at the same moment. It is common knowledge, so they can act on it together.",
    ),
    (
        "G and B",
        "G is whom a process still trusts. B is whom those in G knew, a round ago, to be faulty.",
    ),
    (
        "Horizon",
        "The time by which time k will be in the core. Each failure in B brings it a round closer. The table Estimated notes k under its horizon, and when that comes, k is the critical time: the edge of the core.",
    ),
    (
        "Chain",
        "A fact signed by one process after another, a round each. With enough signers, one must be nonfaulty and has told everyone.",
    ),
    (
        "Fixed point",
        "A second way to the same core, which walks back from the present. The tab shows it beside any protocol.",
    ),
    ("Clean round", "One in which no nonfaulty process finds its B grown."),
];

fn definitions(class: &'static str, entries: &[(&'static str, &'static str)]) -> Html {
    let entry = |&(term, meaning): &(&'static str, &'static str)| html! { <><dt>{ term }</dt><dd>{ meaning }</dd></> };
    html! { <dl {class}>{ for entries.iter().map(entry) }</dl> }
}

#[function_component]
pub(crate) fn Help(Props { ui }: &Props) -> Html {
    let dialog = use_dialog(ui.help);
    html! {
        <dialog ref={dialog} aria-label="Help" oncancel={ui.on(Action::Help(false))}>
            if ui.help {
                <div class="row">
                    <h2>{ "How processes agree despite failures" }</h2>
                    { icon_button(CLOSE, "Close", true, ui.on(Action::Help(false))) }
                </div>
                <div class="columns">{ definitions("ideas", IDEAS) }{ definitions("keys", SHORTCUTS) }</div>
            }
        </dialog>
    }
}
