//! Every sentence of the course that states a number or a cause carries its own check.
//! docs/lecturers/course-files.md gives the form.

use corescope_course::{Goal, Subject};
use corescope_explore::{System, Why, why};
use corescope_formats::{Document, FromJson};
use corescope_model::Time;
use corescope_runs::Trace;
use regex_lite::Regex;
use serde_json::{Value, json};

use crate::support::{course_files, fixtures, traced};

const NUMBER: &str = r"\d|(?i)\b(two|three|four|five|six|seven|eight|twice)\b";
const CAUSE: &str = r"(?i)\b(so|because|since|hence|thus|that is why)\b";
/// These look like numbers or causes, and claim nothing.
const HARMLESS: &str = r"[tk] \+ 1|\dt\b|(Lemma|Theorem) \d+|so that|[Tt]wo-faced|[Tt]wo generals";
/// What a step or a task asks for is checked by its own goals.
const REQUEST: &str = r"^(Block|Break|Bring|Build|Click|Expose|Get|Give|Keep|Let|Make|Mend|Spoil|Use|As p₁|Then close)\b";

/// A text, and the run or puzzle that it speaks of.
struct Passage {
    name: String,
    text: Value,
    about: Value,
    is_request: bool,
}

fn overlaid(base: &Value, change: &Value) -> Value {
    let mut fields = base.as_object().unwrap().clone();
    fields.extend(change.as_object().cloned().unwrap_or_default());
    fields.into()
}

fn passages(file: &Value) -> Vec<Passage> {
    let passage = |owner: &Value, key: &str, about: &Value| Passage {
        name: format!("{} {} {key}", file["id"], owner["id"]),
        text: owner[key].clone(),
        about: about.clone(),
        is_request: matches!(key, "say" | "task"),
    };
    if let Some(steps) = file["steps"].as_array() {
        let mut start = json!({});
        let of_step = |step: &Value| {
            start = step.get("open").cloned().unwrap_or_else(|| overlaid(&start, &step["change"]));
            [
                passage(step, "say", &start),
                passage(step, "after", &overlaid(&start, &step["outcome"])),
            ]
        };
        steps.iter().flat_map(of_step).collect()
    } else if let Some(start) = file.get("start") {
        let solved = overlaid(start, &file["solution"]);
        vec![
            passage(file, "task", start),
            passage(file, "hint", &solved),
            passage(file, "after", &solved),
        ]
    } else {
        ["blurb", "hint"]
            .iter()
            .filter_map(|key| Some(passage(file, key, file.get("open")?)))
            .collect()
    }
}

/// For the measures that take a search.
fn searched(trace: &Trace, goal: &Value) -> Option<Value> {
    let measure = goal["measure"].as_str().filter(|it| ["common", "links"].contains(it))?;
    let input = trace.facts().iter().find(|fact| fact.value == goal["value"]).unwrap();
    let time = Time(goal["time"].as_i64().unwrap() as i32);
    if measure == "common" {
        let common = System::new(trace.run(), time, &mut |_| ()).unwrap().common(trace.execution());
        return Some(json!(common.contains(input.node)));
    }
    Some(match why(trace, input.node, time, &mut |_| ()).unwrap() {
        Why::NotYet(chain) if chain.is_shortest() => json!(chain.count()),
        _ => Value::Null,
    })
}

/// The first of `goals` that is not met. The file itself must be legal.
fn unmet(file: &Value, goals: &Value) -> Option<String> {
    let document = Document::from_json(file.to_string().as_bytes())
        .unwrap_or_else(|error| panic!("{error} in {file}"));
    let trace = if let Document::Run(run) = &document { Some(traced(run.clone())) } else { None };
    goals.as_array().into_iter().flatten().find_map(|goal| {
        if let Some(found) = trace.as_ref().and_then(|trace| searched(trace, goal)) {
            return (found != goal["is"]).then(|| format!("{found} is found for {goal}"));
        }
        let subject = match (&document, &trace) {
            (Document::Puzzle(puzzle), _) => Subject::Puzzle(&puzzle.setup),
            (_, trace) => Subject::Run(trace.as_ref()?),
        };
        let standing = Goal::from_json(goal.to_string().as_bytes()).unwrap().standing(subject);
        (!standing.met).then(|| {
            format!("{} is {}, not {}", standing.subject, standing.reading, standing.wanted)
        })
    })
}

struct Checker {
    number: Regex,
    cause: Regex,
    harmless: Regex,
    request: Regex,
    setting: Regex,
    digits: Regex,
    laws: String,
}

impl Checker {
    fn new() -> Self {
        let [number, cause, harmless, request, setting, digits] =
            [NUMBER, CAUSE, HARMLESS, REQUEST, r"\b([ntm]) = (\d+)\b", r"\d+"]
                .map(|pattern| Regex::new(pattern).unwrap());
        let suite = fixtures("suite").read_dir().unwrap().map(|entry| entry.unwrap().path());
        let files = suite.filter(|path| path.is_file());
        let laws = files.map(|path| std::fs::read_to_string(path).unwrap()).collect();
        Self { number, cause, harmless, request, setting, digits, laws }
    }

    /// The text without what needs no goal. A setting such as "t = 2" is checked on the spot.
    fn claimed(&self, text: &str, about: &Value) -> Result<String, String> {
        for found in self.setting.captures_iter(text) {
            let key = match &found[1] {
                "n" => "processes",
                "t" => "max_faulty",
                _ => "window",
            };
            if about[key] != found[2].parse::<u64>().unwrap() {
                return Err(format!("{} is false", &found[0]));
            }
        }
        Ok(self.harmless.replace_all(&self.setting.replace_all(text, ""), "").into())
    }

    fn plain(&self, text: &str, passage: &Passage) -> Result<(), String> {
        let claimed = self.claimed(text, &passage.about)?;
        let is_free = |sentence: &&str| {
            sentence.ends_with('?') || (passage.is_request && self.request.is_match(sentence))
        };
        let mut sentences =
            claimed.split_inclusive(['.', '?']).map(str::trim).filter(|it| !is_free(it));
        let unchecked = sentences.find(|it| self.number.is_match(it) || self.cause.is_match(it));
        unchecked.map_or(Ok(()), |sentence| Err(format!("nothing checks “{sentence}”")))
    }

    fn claim(&self, claim: &Value, passage: &Passage) -> Result<(), String> {
        let (about, goals) = (overlaid(&passage.about, &claim["on"]), &claim["goals"]);
        let claimed = self.claimed(claim["text"].as_str().unwrap(), &about)?;
        let require =
            |holds: bool, complaint: &str| if holds { Ok(()) } else { Err(complaint.to_owned()) };
        let law = claim["law"].as_str();
        require(
            law.is_none_or(|law| self.laws.contains(&format!("fn {law}("))),
            "no test has its law's name",
        )?;
        require(law.is_some() || goals.is_array(), "it has no goal")?;
        unmet(&about, goals).map_or(Ok(()), Err)?;
        for also in claim["also"].as_array().into_iter().flatten() {
            unmet(&overlaid(&about, &also["on"]), &also["goals"]).map_or(Ok(()), Err)?;
        }
        match claim.get("without") {
            Some(change) => require(
                unmet(&overlaid(&about, change), goals).is_some(),
                "it holds without its cause too",
            )?,
            None => require(
                law.is_some() || !self.cause.is_match(&claimed),
                "its cause needs a run without it",
            )?,
        }
        // So that a number cannot be changed in the text alone.
        let evidence =
            json!([goals, claim["on"], claim["also"], claim["without"], about["max_faulty"], 0, 1])
                .to_string();
        let is_known = |number: &str| {
            law.is_some() || self.digits.find_iter(&evidence).any(|it| it.as_str() == number)
        };
        let stray = self.digits.find_iter(&claimed).find(|it| !is_known(it.as_str()));
        stray.map_or(Ok(()), |number| Err(format!("no goal has its {}", number.as_str())))
    }

    fn faults(&self, file: &Value) -> Vec<String> {
        let mut faults = Vec::new();
        for passage in passages(file) {
            for part in passage.text.as_array().unwrap_or(&vec![passage.text.clone()]) {
                let outcome = match part {
                    Value::String(text) => self.plain(text, &passage),
                    Value::Null => Err("it is missing".into()),
                    claim => self
                        .claim(claim, &passage)
                        .map_err(|fault| format!("{fault}: {}", claim["text"])),
                };
                faults.extend(outcome.err().map(|fault| format!("{}: {fault}", passage.name)));
            }
        }
        faults
    }
}

#[test]
fn every_number_and_every_cause_in_the_course_is_true() {
    let checker = Checker::new();
    let files = course_files().into_iter().filter(|file| file.0.extension().unwrap() == "json");
    let files = files.map(|file| serde_json::from_str::<Value>(&file.1).unwrap());
    let faults: Vec<String> = files.flat_map(|file| checker.faults(&file)).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn a_false_or_unchecked_sentence_is_caught() {
    let checker = Checker::new();
    let open = json!({"processes": 4, "max_faulty": 2, "rounds": 4, "model": "crash",
        "inputs": [{"process": 4, "time": 0, "value": "alarm"}], "blocked": [{"round": 1, "from": 1, "to": 2}]});
    let goals = |time: u8| json!([{"measure": "entry", "value": "alarm", "is": time}]);
    for (sentence, fault) in [
        (json!("It enters at time 3."), "nothing checks"),
        (json!("Here t = 3."), "t = 3 is false"),
        (json!({"text": "It enters at time 2.", "goals": goals(2)}), "is 3, not 2"),
        (json!({"text": "It enters at time 4.", "goals": goals(3)}), "no goal has its 4"),
        (
            json!({"text": "It is late because p₁ crashes.", "goals": goals(3)}),
            "needs a run without it",
        ),
        (
            json!({"text": "It is late because p₁ crashes.", "goals": goals(3), "without": {"blocked": []}}),
            "without its cause too",
        ),
        (json!({"text": "It is always so.", "law": "a_law_nobody_proved"}), "no test has"),
    ] {
        let faults = checker.faults(&json!({"blurb": "", "hint": [sentence], "open": open}));
        assert!(matches!(&faults[..], [found] if found.contains(fault)), "{faults:?}");
    }
}
