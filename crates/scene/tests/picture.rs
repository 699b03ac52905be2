use corescope_formats::FromJson;
use corescope_model::{Edge, Round, Time};
use corescope_runs::{Edit, Run, Trace, narration};
use corescope_scene::{Frame, Layout, Point, Shape, Target, Viewport};

fn trace(n: usize, rounds: usize) -> Trace {
    let file = format!(
        r#"{{"processes": {n}, "max_faulty": {}, "rounds": {rounds},
            "inputs": [{{"process": 2, "time": 1, "value": "a long input name"}}]}}"#,
        n - 2
    );
    let run = Run::from_json(file.as_bytes()).unwrap();
    Trace::new(run.edited(&[Edit::Randomise { seed: 1 }]).unwrap())
}

fn layout(trace: &Trace, scroll: Point) -> Layout {
    Layout::new(trace.run(), Viewport { width: 940.0, height: 440.0, scroll })
}

#[test]
fn every_edge_has_a_point_that_picks_it() {
    for (n, rounds, stride) in [(2, 3, 1), (5, 7, 1), (8, 12, 1), (16, 20, 1), (64, 1000, 97)] {
        let trace = trace(n, rounds);
        let (start, everyone) = (layout(&trace, Point::default()), trace.run().everyone());
        let pairs = everyone.iter().flat_map(|a| everyone.without(a).iter().map(move |b| (a, b)));
        for (from, to) in pairs.step_by(stride) {
            let edge = Edge { round: Round(2), from, to };
            let point =
                start.edge_point(&trace, edge).unwrap_or_else(|| panic!("{edge} at n = {n}"));
            let scroll = start.revealing(point, 0.0);
            let shown = Point::new(point.x - scroll.x, point.y - scroll.y);
            assert_eq!(
                layout(&trace, scroll).pick(&trace, shown),
                Some(Target::Edge(edge)),
                "n = {n}"
            );
        }
    }
}

#[test]
fn a_drag_names_the_same_edge_from_either_end() {
    let trace = trace(5, 7);
    let (layout, edge) = (layout(&trace, Point::default()), trace.run().edge(3, 2, 5).unwrap());
    assert_eq!(layout.dragged_edge(edge.tail(), layout.point(edge.head())), Some(edge));
    assert_eq!(layout.dragged_edge(edge.head(), layout.point(edge.tail())), Some(edge));
    assert_eq!(layout.dragged_edge(edge.tail(), layout.point(edge.from.at(Time(3)))), None);
}

#[test]
fn only_the_rounds_in_sight_are_drawn() {
    let trace = trace(64, 1000);
    let selected = trace.reference().at(Time(500));
    let layout = layout(&trace, layout(&trace, Point::default()).following(selected));
    let story = narration::story(&trace, selected);
    let frame = Frame::still(&trace, layout, selected, &story);
    let shapes: Vec<Shape> = frame.layers().into_iter().flat_map(|layer| layer.shapes).collect();
    let rounds = shapes.iter().filter(|shape| matches!(shape, Shape::Stamp { .. })).count() / 2;
    assert!((7..=11).contains(&rounds) && shapes.len() < 400, "{rounds} of {}", shapes.len());
    assert_eq!(layout.pick(&trace, layout.point(selected)), Some(Target::Node(selected)));
}
