//! What a loaded source says about itself.

use corescope_model::Time;
use corescope_model::notation::{list, quote};
use corescope_protocols::{Mistake, Property, Terms};
use serde::Deserialize;

#[derive(Default, Deserialize)]
pub(crate) struct Manifest {
    functions: Vec<String>,
    promises: Option<Vec<String>>,
    pub values: Vec<String>,
    decide_by: Vec<Time>,
}

const OF_DECISIONS: [Property; 3] =
    [Property::Agreement, Property::Validity, Property::Termination];
const OF_CORES: [Property; 3] = [Property::Accuracy, Property::Consistency, Property::Completeness];

impl Manifest {
    pub(crate) fn defines(&self, function: &str) -> bool {
        self.functions.iter().any(|name| name == function)
    }

    /// Under a lecturer's rules, a student cannot get other promises by defining `core`.
    pub(crate) fn terms(&self, has_rules: bool) -> Result<Terms, Mistake> {
        let terms = Terms {
            keeps_core: self.defines("core"),
            observes: self.defines("observe"),
            has_check: self.defines("check"),
            promises: Vec::new(),
            decide_by: self.decide_by.clone(),
        };
        let usual = if terms.keeps_core && !has_rules { OF_CORES } else { OF_DECISIONS };
        let usual = usual.into_iter().chain(terms.has_check.then_some(Property::Check));
        let names =
            self.promises.clone().unwrap_or_else(|| usual.map(|it| it.name().into()).collect());
        let promises = names.iter().map(|name| promise(&terms, name)).collect::<Result<_, _>>()?;
        Ok(Terms { promises, ..terms })
    }
}

fn promise(terms: &Terms, name: &str) -> Result<Property, Mistake> {
    let (known, named) =
        (terms.properties(), Property::named(&name.to_lowercase().replace(['_', ' '], "-")));
    let needed = match named {
        Some(property) if known.contains(&property) => return Ok(property),
        Some(Property::Check) => "check(inputs, decisions, faulty)",
        Some(property) if OF_CORES.contains(&property) => "core(state) in place of decide",
        Some(property) if OF_DECISIONS.contains(&property) => "decide(state) in place of core",
        _ => {
            let known = list(known.iter().map(|it| it.name()));
            return Err(Mistake::new(format!(
                "PROMISES has {}, but can have only {known}.",
                quote(name)
            )));
        }
    };
    Err(Mistake::new(format!("The protocol is held to {name}, so it needs def {needed}.")))
}
