//! What each symbol and term means, and the tip that shows it on hover, focus or tap.

use gloo::events::EventListener;
use gloo::utils::{document, document_element, window};
use wasm_bindgen::JsCast;
use web_sys::{Element, Event};

/// A term, the protocols in which it has this meaning or "" for the rest, and the meaning.
pub(crate) const TERMS: &[(&str, &str, &str)] = &[
    ("V", "floodset", "The set of initial values that this process has heard of."),
    ("V", "queen", "The vector of votes, one from each process. A missing vote is 0."),
    ("m", "queen", "The value with more than half of the votes, or 0 if none has."),
    ("B", "acci", "The processes with so many conflicts that they must be faulty."),
    ("C", "vc-cc", "The processes that are in every cover of at most t, and so must be faulty."),
    ("chain", "acc accd acci vc-cc", "A fact signed by one process after another, a round each."),
    ("chain", "floodset trb", "A value handed on by processes that each crash as they send it."),
    ("adversary", "", "Whoever chooses the failures. Here, you."),
    (
        "ConCon",
        "",
        "The protocol that keeps a core, and adds each fact to it as early as any protocol could.",
    ),
    ("view", "", "The part of the run that one process has heard of: the dashed outline."),
    (
        "core",
        "",
        "The part of the past that all nonfaulty processes agree on at the same moment, so that they can act on it together.",
    ),
    (
        "common knowledge",
        "",
        "Everyone knows it, everyone knows that everyone knows it, and so on without end.",
    ),
    ("faulty", "", "To blame for a lost message or a lie. At most t processes may be."),
    ("nonfaulty", "", "Never to blame, in the whole run."),
    (
        "horizon",
        "",
        "The time by which time k will be in the core. Each failure in B brings it a round closer.",
    ),
    ("critical time", "", "The latest time whose horizon is now. The core ends there."),
    (
        "chain",
        "",
        "A row of runs, each of which looks the same as the next to some nonfaulty process.",
    ),
    ("cover", "", "A set of processes that holds one end of every conflict. The faulty form one."),
    ("conflict", "", "A lost message between two processes. One of the two is faulty."),
    ("clean rounds", "", "Those in which no nonfaulty process finds its B grown."),
    ("n", "", "The number of processes."),
    ("t", "", "The most processes that may be faulty."),
    ("k", "", "A time. Round k leads from time k − 1 to time k."),
    ("m", "", "The window: at most t processes fail in any m rounds in a row."),
    ("P", "", "The set of all processes."),
    (
        "G",
        "",
        "G(k), the good: those that this process does not know to be faulty after round k + 1.",
    ),
    ("B", "", "B(k), the bad: those that the members of G(k) knew at time k to be faulty."),
    ("V", "", "V(S, k): all that any process in S had seen by time k."),
    (
        "Estimated",
        "",
        "A table that notes each time k under its horizon. It is the row of boxes under the grid.",
    ),
    ("c", "", "The critical time: the latest time whose horizon is now."),
    ("S", "", "The processes that are trusted at this step of the walk back."),
    ("F", "", "The processes that those in S knew to be faulty."),
    ("j", "", "The trusted process whose horizons this one copies."),
    ("s", "", "The time at which the oldest running instance of UniConCon began."),
    ("C", "", "The core of that instance."),
    ("H", "", "The processes heard in this round."),
    ("D", "", "The signers of a chain."),
    ("b", "", "How many of those who did not sign must be faulty, at the least."),
    ("←", "", "Takes the value on the right."),
    ("∪", "", "Union: all that is in either."),
    ("|", "", "Bars around a set give its number of members."),
];

/// Splits `text` into plain stretches and terms with their meanings. A term is marked only once.
/// In a puzzle, `scope` is None and letters are names.
pub(crate) fn split<'a>(
    text: &'a str,
    scope: Option<&str>,
) -> Vec<(&'a str, Option<&'static str>)> {
    let (mut parts, mut start): (Vec<(&str, Option<&str>)>, _) = (Vec::new(), 0);
    let in_word = |c: char| c.is_ascii_alphanumeric() || c == '\'';
    for (at, _) in text.char_indices() {
        let found = TERMS.iter().find(|&&(term, only, _)| {
            let whole = |rest: &str| {
                !term.starts_with(in_word)
                    || !(text[..at].ends_with(in_word)
                        || rest.starts_with(|c: char| c.is_ascii_alphabetic()))
            };
            let applies = scope.map_or(term.len() > 3, |scope| {
                only.is_empty() || only.split(' ').any(|name| name == scope)
            });
            at >= start && applies && text[at..].strip_prefix(term).is_some_and(whole)
        });
        if let Some(&(term, _, meaning)) =
            found.filter(|found| !parts.contains(&(found.0, Some(found.2))))
        {
            parts.extend([(&text[start..at], None), (term, Some(meaning))]);
            start = at + term.len();
        }
    }
    parts.push((&text[start..], None));
    parts
}

fn show(event: &Event) -> Option<()> {
    let tip = document().get_element_by_id("gloss")?;
    let target = event
        .target()?
        .dyn_into::<Element>()
        .ok()
        .filter(|_| !matches!(&*event.type_(), "keydown" | "focusout"));
    let meaning = target.as_ref().and_then(|term| term.get_attribute("data-meaning"));
    if meaning.is_none() && tip.has_attribute("hidden") {
        return None;
    }
    tip.toggle_attribute_with_force("hidden", meaning.is_none()).ok();
    tip.set_text_content(Some(&meaning?));
    let (term, size) = (target?.get_bounding_client_rect(), tip.get_bounding_client_rect());
    let left = term.left().min(f64::from(document_element().client_width()) - size.width() - 8.0);
    let top = if term.top() > size.height() + 12.0 {
        term.top() - size.height() - 6.0
    } else {
        term.bottom() + 6.0
    };
    tip.set_attribute("style", &format!("left:{}px;top:{}px", left as i32, top as i32)).ok()
}

pub(crate) fn listen() {
    for name in ["mouseover", "focusin", "focusout", "click", "keydown"] {
        EventListener::new(&window(), name, |event| show(event).unwrap_or(())).forget();
    }
}

#[cfg(test)]
mod tests {
    use corescope_protocols::Protocol;

    #[test]
    fn every_letter_of_every_pseudocode_is_explained() {
        for (protocol, line) in Protocol::all()
            .iter()
            .flat_map(|it| it.pseudocode.iter().map(move |line| (it, line.code)))
        {
            let parts = super::split(line, Some(protocol.name));
            assert_eq!(parts.iter().map(|part| part.0).collect::<String>(), line);
            let letters = line
                .split(|c: char| !c.is_ascii_alphabetic())
                .filter(|word| word.len() == 1 && !["a", "I", "s"].contains(word));
            for letter in letters {
                assert!(
                    parts.iter().any(|part| part.0 == letter && part.1.is_some()),
                    "{letter} in {line}"
                );
            }
        }
    }
}
