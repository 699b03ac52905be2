//! A trace, held to its protocol's properties and precondition.

use corescope_model::Cut;
use corescope_model::notation::count;

use super::Trace;
use crate::properties::{
    Check, Judge, Property, Verdict, Violation, of_action, of_choice, of_cores, optimality,
};
use crate::protocol::Decider;

impl Trace {
    pub fn check(&self) -> &[Check] {
        self.checks.get_or_init(|| {
            let verdicts = match self.decider() {
                Some(decider) => self.on_decisions(decider),
                None if self.run.program().is_some() => self.on_own(),
                None => self.on_cores(),
            };
            verdicts.into_iter().map(|(property, verdict)| self.judged(property, verdict)).collect()
        })
    }

    pub fn violation(&self, property: Property) -> Option<&Violation> {
        self.check().iter().find(|check| check.property == property)?.violation()
    }

    pub fn promises(&self, property: Property) -> bool {
        let own = self.transcript().map(|it| it.terms.promises.contains(&property));
        own.unwrap_or_else(|| self.run.promises(property))
    }

    fn judged(&self, property: Property, verdict: Verdict) -> Check {
        Check { property, promised: self.promises(property), verdict }
    }

    fn on_cores(&self) -> Vec<(Property, Verdict)> {
        let (execution, delay) = (&self.execution, self.run.deadline().0);
        let mut verdicts = of_cores(execution, self.outcome.cores(), delay);
        for (property, verdict) in &mut verdicts {
            let earlier = |found: &Violation| !matches!(verdict, Verdict::Violated(known) if known.time <= found.time);
            if let Some(found) =
                self.chains().and_then(|it| it.violation(execution, *property)).filter(earlier)
            {
                *verdict = Verdict::Violated(found);
            }
        }
        if let Some(action) = self.run.action {
            verdicts.extend(of_action(execution, action, self.decisions(), delay));
        }
        if let Some(choice) = self.run.choice() {
            verdicts.extend(of_choice(execution, choice, self.decisions(), delay));
        }
        verdicts
    }

    fn on_decisions(&self, decider: &dyn Decider) -> Vec<(Property, Verdict)> {
        let deadline = self.run.deadline();
        let verdict = |violation: Option<Violation>| {
            if deadline > self.run.end() { Verdict::NotYetDue(deadline) } else { violation.into() }
        };
        let found = decider.violations(&Judge::new(&self.execution, deadline, self.decisions()));
        found.into_iter().map(|(property, violation)| (property, verdict(violation))).collect()
    }

    /// Holds the cores to `common`, the exact common knowledge at the first few times.
    pub fn optimality(&self, common: &[Cut]) -> Check {
        self.judged(
            Property::Optimality,
            optimality(&self.execution, self.outcome.cores(), common).into(),
        )
    }

    /// All that the run can be held to, on request or not.
    pub fn properties(&self) -> Vec<Property> {
        let optimality = (!self.run.protocol.decides).then_some(Property::Optimality);
        self.check().iter().map(|check| check.property).chain(optimality).collect()
    }

    /// Set when the protocol's promises may fail: the run breaks its precondition, or an option its rules.
    pub fn warning(&self) -> Option<String> {
        let title = self.run.protocol.title;
        let needs = self.run.unmet_precondition().into_iter().chain(self.run.excess());
        let unmet = needs
            .reduce(|first, second| format!("{first}. It also assumes {second}"))
            .map(|need| format!("{title} assumes {need}. Its guarantees may fail."));
        unmet
            .into_iter()
            .chain(self.run.caveat())
            .reduce(|first, second| format!("{first} {second}"))
    }

    /// All the warnings about the run: an unmet precondition, inputs that the protocol does not
    /// read, and likely slips in a user's code.
    pub fn warnings(&self) -> Vec<String> {
        let run = &self.run;
        let reads_all = match run.program() {
            Some(_) => self.completed().is_none_or(|it| it.terms.observes),
            None => !run.protocol.decides,
        };
        let unread = run.inputs.iter().filter(|input| !reads_all && !run.starts_with(input));
        let unread = Some(unread.count()).filter(|&unread| unread > 0).map(|unread| {
            format!(
                "{} reads one value a process, at time 0, and ignores {}.",
                run.protocol.title,
                count(unread, "other input")
            )
        });
        let of_code = self.transcript().map(|it| it.terms.all_warnings()).unwrap_or_default();
        self.warning().into_iter().chain(unread).chain(of_code).collect()
    }
}
