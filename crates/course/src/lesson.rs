//! Lessons: steps that ask the student to act or to predict.

use corescope_formats::{Document, Field, FileError, FromJson, Object, Place};
use corescope_protocols::Taught;
use corescope_runs::Panel;

use crate::alteration::{FAILURES, alteration, changes};
use crate::fields::{id, lines, panel, place, prose, taught};
use crate::goal::{Goal, Standing, goals};
use crate::measure::Subject;

#[derive(Clone, Debug, PartialEq)]
pub struct Lesson {
    pub id: String,
    pub title: String,
    pub steps: Vec<Step>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Step {
    /// No other step of its lesson has it. A step made up on a random run has none.
    pub id: String,
    pub say: String,
    pub start: Document,
    pub place: Option<Place>,
    pub tab: Option<Panel>,
    pub taught: Taught,
    /// With `choices`, the one goal is the prediction. Without, the student has to meet them all.
    pub goals: Vec<Goal>,
    pub choices: Vec<String>,
    /// What a prediction is checked on, or one way to meet the goals, and where to see it.
    pub outcome: Document,
    pub outcome_place: Option<Place>,
    /// The moral, shown once the step is done.
    pub after: String,
}

impl Step {
    /// What its own outcome changes, which is all that a student may.
    pub fn open_to_change(&self) -> Vec<&'static str> {
        let mut open = changes(&self.start, &self.outcome);
        // “Break it” chooses the inputs along with the failures.
        if self.tab == Some(Panel::Code) && open.contains(&FAILURES) {
            open.push("inputs");
        }
        open
    }

    /// Set if `attempt` changes more than that.
    pub fn altered(&self, attempt: &Document) -> Option<String> {
        alteration(changes(&self.start, attempt), &self.open_to_change())
    }

    /// Whether the choice with this index is the answer to a prediction.
    pub fn is_right(&self, guess: usize) -> bool {
        self.choices.get(guess).map(String::as_str) == self.goals[0].answer()
    }

    pub fn standings(&self, subject: Subject) -> Vec<Standing> {
        self.goals.iter().map(|goal| goal.standing(subject)).collect()
    }
}

impl FromJson for Lesson {
    fn read(file: &Object) -> Result<Self, FileError> {
        file.allow(&["id", "title", "steps"])?;
        let (mut steps, mut latest) = (Vec::new(), None);
        for entry in file.required("steps")?.list()? {
            let entry = entry.object()?;
            entry.allow(&[
                "id",
                "say",
                "open",
                "change",
                "at",
                "tab",
                "taught",
                "lines",
                "goals",
                "choices",
                "outcome",
                "outcome_at",
                "after",
            ])?;
            // Without a file of its own, a step changes the one that the last step began with.
            let start = match latest.filter(|_| entry.optional("open").is_none()) {
                Some(latest) => changed(&latest, &entry, "change")?,
                None => entry.required("open")?.object()?,
            };
            let id = id(entry.required("id")?)?;
            if steps.iter().any(|step: &Step| step.id == id) {
                return Err(entry
                    .required("id")?
                    .error("an earlier step has this id; choose another"));
            }
            steps.push(Step {
                id,
                say: prose(entry.required("say")?)?,
                start: Document::read(&start)?,
                place: entry.maybe("at", place)?,
                tab: entry.maybe("tab", panel)?,
                taught: entry
                    .maybe("taught", taught)?
                    .or(entry.maybe("lines", lines)?)
                    .unwrap_or(Taught::ALL),
                goals: goals(entry.required("goals")?, None)?,
                choices: entry
                    .optional("choices")
                    .map_or(Ok(Vec::new()), |field| field.each(Field::text))?,
                outcome: Document::read(&changed(&start, &entry, "outcome")?)?,
                outcome_place: entry.maybe("outcome_at", place)?,
                after: prose(entry.required("after")?)?,
            });
            latest = Some(start);
        }
        if steps.is_empty() {
            return Err(file.required("steps")?.expected("at least one step"));
        }
        Ok(Self { id: id(file.required("id")?)?, title: file.required("title")?.text()?, steps })
    }
}

fn changed<'a>(base: &Object<'a>, entry: &Object<'a>, key: &str) -> Result<Object<'a>, FileError> {
    Ok(match entry.optional(key) {
        Some(change) => base.overlaid(&change.object()?),
        None => base.clone(),
    })
}
