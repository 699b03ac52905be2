use corescope_formats::FromJson;
use corescope_protocols::Protocol;
use corescope_runs::{Edit, Run};

pub(crate) fn run(protocol: &'static Protocol, n: usize, rounds: usize) -> Run {
    let file = format!(r#"{{"processes": {n}, "max_faulty": {}, "rounds": {rounds}}}"#, n / 3);
    let edits =
        [Edit::Model(protocol.models[0]), Edit::Protocol(protocol), Edit::Randomise { seed: 1 }];
    Run::from_json(file.as_bytes()).unwrap().edited(&edits).unwrap()
}
