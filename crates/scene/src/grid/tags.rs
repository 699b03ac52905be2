//! Where the labels of the inputs go: next to their nodes, and clear of other nodes and of crosses.

use corescope_model::notation::shorten;
use corescope_model::{Edge, Input, Node, Process, Time};
use corescope_runs::Trace;

use super::layout::Layout;
use crate::shapes::{Point, Rect, Text};

/// From this height of a row on, a label has room between two rows.
pub(crate) const ROOMY: f64 = 40.0;
/// With more processes, there are too many crosses to keep clear of.
const CROWD: usize = 8;
/// The size of the letters where those of the usual size would hide something.
const SMALL: f64 = 10.0;

/// The label of the inputs at one node.
pub(crate) struct Tag {
    pub node: Node,
    pub rect: Rect,
    pub text: String,
    pub size: f64,
}

impl Tag {
    /// The corners of the triangle by which it points at its node, which is drawn `at`.
    pub(crate) fn pointer(&self, at: Point) -> [Point; 3] {
        let foot = self.rect.confine(at, 1.0);
        let tip = foot.step(at, 6.0);
        let (dx, dy) = ((tip.y - foot.y) * 5.0 / 6.0, (foot.x - tip.x) * 5.0 / 6.0);
        [foot.shifted(dx, dy), foot.shifted(-dx, -dy), tip]
    }
}

pub(crate) fn tags(layout: &Layout, trace: &Trace) -> Vec<Tag> {
    let run = trace.run();
    let (first, last) = layout.sight();
    let by_node = run.inputs_between(first, last).chunk_by(|a, b| a.node == b.node);
    by_node
        .filter(|inputs| {
            trace.result().keeps_core() || !inputs.iter().all(|input| run.starts_with(input))
        })
        .map(|inputs| tag(layout, trace, inputs))
        .collect()
}

fn tag(layout: &Layout, trace: &Trace, inputs: &[Input]) -> Tag {
    let (node, usual) = (inputs[0].node, if layout.row >= ROOMY { 13.0 } else { 11.0 });
    let letters = ((layout.column - 8.0) / (usual * 0.6)).clamp(5.0, 12.0);
    let mut text = shorten(&inputs[0].value, letters as usize);
    if inputs.len() > 1 {
        text += &format!(" +{}", inputs.len() - 1);
    }
    let obstacles = obstacles(layout, trace, node);
    let hidden = |rect: Rect| obstacles.iter().filter(|it| it.meets(rect)).count();
    let sized = [(usual, usual), (SMALL, 4.0)].into_iter().flat_map(|(size, padding)| {
        let extent = Point::new(Text::width(&text, size) + padding, size + 5.0);
        places(layout, node, extent).map(|rect| (rect, size))
    });
    let (rect, size) = sized.min_by_key(|&(rect, _)| hidden(rect)).expect("there are places");
    Tag { node, rect, text, size }
}

/// The places for a label of this `extent` around `node`, the best first.
fn places(layout: &Layout, node: Node, extent: Point) -> [Rect; 6] {
    let (half, dot) = (extent.x / 2.0, layout.dot());
    let room = if node.time == Time::START { layout.margin - 1.0 } else { layout.column * 0.7 };
    // The crosses on the messages that leave the node are to its right.
    let clear = layout.cross_offset() - layout.cross_arm() - 0.5;
    let [usual, leftmost] = [14.0, clear].map(|right| (right - half).max(half - room).min(0.0));
    let lift = (layout.badge() + 11.0).min(layout.row / 2.0 - 4.0).max(dot + 2.0 + extent.y / 2.0);
    let aside = layout.badge() + 3.0 + half;
    [
        (usual, -lift),
        (leftmost, -lift),
        (usual, lift),
        (leftmost, lift),
        (aside, 0.0),
        (-aside, 0.0),
    ]
    .map(|(dx, dy)| Rect::around(layout.point(node).shifted(dx, dy), extent.x, extent.y))
}

/// What a label at `node` should not meet: the nodes and crosses near it, and the grid's edges.
fn obstacles(layout: &Layout, trace: &Trace, node: Node) -> Vec<Rect> {
    let (run, graph) = (trace.run(), trace.graph());
    let square = |centre: Point, radius: f64| Rect::around(centre, 2.0 * radius, 2.0 * radius);
    let times = (node.time - 1).max(Time::START).through((node.time + 1).min(layout.end));
    let is_near = |it: &Process| it.index().abs_diff(node.process.index()) <= 1;
    let rows = || run.everyone().iter().filter(is_near);
    let nodes = times.clone().flat_map(|time| rows().map(move |process| process.at(time)));
    let mut obstacles: Vec<Rect> = nodes.map(|it| square(layout.point(it), layout.dot())).collect();
    for round in times.skip(1).map(Time::round_before).filter(|_| layout.n <= CROWD) {
        for from in (run.everyone() - graph.crashed_before(round)).iter() {
            let cross = |to| layout.breakage(graph, Edge { round, from, to })[1];
            let crosses = graph.lost(round, from).iter().map(cross);
            obstacles.extend(crosses.map(|at| square(at, layout.cross_arm())));
        }
    }
    obstacles.extend(layout.surroundings());
    obstacles
}
