//! The command `map`.

use std::io::{self, Write};

use clap::Args;
use corescope_explore::{Extent, Map, Theme, Why, why};
use corescope_model::notation::ascii;
use corescope_runs::{Run, Trace};
use corescope_scene::{map_in_words, point_in_words};
use itertools::Itertools;
use serde_json::{Value, json};
use tabwriter::TabWriter;

use crate::explore::with_bar;
use crate::input::{node_in, time_in};
use crate::outcome::{Failure, Out, Printed, json, run_json};

/// No map shows more of a chain.
const LINKS: usize = 250;

#[derive(Args)]
pub(crate) struct Request {
    /// The time of the map
    #[arg(long, value_name = "L")]
    at: i32,
    /// The process of the node whose chain is laid on the map. Without a node, the points range over the initial values too
    #[arg(long, value_name = "P", requires = "time")]
    process: Option<i64>,
    /// The node's time
    #[arg(long, value_name = "K", requires = "process")]
    time: Option<i32>,
}

impl Request {
    pub(crate) fn print(
        &self,
        out: &mut Out,
        trace: &Trace,
        as_json: bool,
    ) -> Result<Printed, Failure> {
        let (run, at) = (trace.run(), time_in(trace.run(), "at", self.at)?);
        let node = self
            .process
            .zip(self.time)
            .map(|(process, time)| node_in(run, process, time))
            .transpose()?;
        let chain: Vec<Run> = match node.map(|node| with_bar(|bar| why(trace, node, at, bar))) {
            Some(Ok(Why::NotYet(chain))) => {
                [run.clone()].into_iter().chain(chain.take(LINKS).map(|link| link.run)).collect()
            }
            _ => Vec::new(),
        };
        let map = Map::new(run, at, node.map_or(Theme::Values, Theme::Node), &chain)?;
        Ok((if as_json { json(out, &document(&map)) } else { table(out, &map) }, true))
    }
}

fn document(map: &Map) -> Value {
    let point = |point: usize| {
        let run = run_json(&map.run(point));
        match map.theme {
            Theme::Node(_) => json!({"run": run, "unseen_by": map.unseen_by(point)}),
            Theme::Values => json!({"run": run}),
        }
    };
    let edges = map
        .edges
        .iter()
        .map(|(between, witnesses)| json!({"between": between, "witnesses": witnesses}));
    json!({
        "points": (0..map.points.len()).map(point).collect_vec(),
        "edges": edges.collect_vec(),
        "components": if let Extent::Whole(components) = &map.extent { Some(components) } else { None },
        "given": map.own,
        "path": map.path,
    })
}

fn table(out: &mut Out, map: &Map) -> io::Result<()> {
    let mut text = format!("{}\n", map_in_words(map));
    if !map.path.is_empty() {
        text += &format!("Path: {}\n", map.path.iter().join(" > "));
    }
    text += "\npoint\tneighbours, and their witnesses\trun\n";
    for point in 0..map.points.len() {
        let edges = (0..map.points.len())
            .map(|other| (other, map.witnesses(point, other)))
            .filter(|it| !it.1.is_empty());
        let edges = edges
            .map(|(other, witnesses)| format!("{other}:{}", witnesses.iter().join(",")))
            .join(" ");
        text += &format!("{point}\t{edges}\t{}\n", point_in_words(map, point));
    }
    let mut table = TabWriter::new(out);
    table.write_all(ascii(&text).as_bytes()).and_then(|()| table.flush())
}
