//! Lies: wavy arrows, labelled with what they claim.

use corescope_model::notation::shorten;
use corescope_model::{Claim, Lie, Process};

use crate::grid::frame::Frame;
use crate::shapes::{Colour, Path, Point, Rect, Segment, Shape, Text};

fn in_sight<'a>(frame: &'a Frame) -> impl Iterator<Item = &'a Lie> {
    let (first, last) = frame.layout.sight();
    frame
        .trace
        .run()
        .lies
        .iter()
        .filter(move |lie| lie.round.end() >= first && lie.time.min(lie.round.start()) <= last)
}

fn wave(path: &mut Path, from: Point, to: Point) {
    let length = from.distance(to);
    let (dx, dy) = ((to.y - from.y) / length * 4.5, (from.x - to.x) / length * 4.5);
    let crests = ((length - 10.0) / 7.0).max(1.0).floor();
    let along = |crest: f64| from.step(to, 7.0 * crest);
    path.segments.push(Segment::Move(from));
    for crest in (0..crests as u32).map(f64::from) {
        let side = if (crest as u32).is_multiple_of(2) { 1.0 } else { -1.0 };
        path.segments.push(Segment::Curve(
            along(crest + 0.5).shifted(dx * side, dy * side),
            along(crest + 1.0),
        ));
    }
    path.segments.push(Segment::Line(to));
    path.barbs(from, to, 8.0);
}

pub(crate) fn arrows(frame: &Frame) -> Vec<Shape> {
    let layout = &frame.layout;
    let arrows = |lie: &Lie| {
        let paint = Colour::Lost.faded(frame.presence(lie.round.end()));
        let sender = layout.point(lie.from.at(lie.round.start()));
        // The signatures, at the times that they are dated.
        let signed = lie
            .signers
            .iter()
            .zip(0..)
            .map(|(signer, step)| layout.point(signer.at(lie.time + step)));
        let route: Vec<Point> = signed.chain([sender]).collect();
        let secret = Path::stroked(paint, 2.5).dashed(0.5, 6.0);
        [
            secret.with(|path| {
                route.windows(2).for_each(|hop| {
                    path.line(
                        hop[0].step(hop[1], layout.badge()),
                        hop[1].step(hop[0], layout.badge()),
                    )
                })
            }),
            Path::stroked(paint, 2.0).with(|path| {
                for to in lie.to.iter() {
                    let receiver = layout.point(to.at(lie.round.end()));
                    let gap = layout.badge() + 1.0;
                    wave(path, sender.step(receiver, gap), receiver.step(sender, gap));
                }
            }),
        ]
    };
    in_sight(frame).flat_map(arrows).collect()
}

pub(crate) fn labels(frame: &Frame) -> Vec<Shape> {
    let layout = &frame.layout;
    let label = |(lie, to): (&Lie, Process)| {
        let sender = layout.point(lie.from.at(lie.round.start()));
        let at = sender.toward(layout.point(to.at(lie.round.end())), 0.62);
        let mut text = match &lie.claim {
            Claim::Value(value) => shorten(value, 10),
            Claim::Missed(process) => format!("missed {process}"),
        };
        let colour =
            if lie.flaw(frame.trace.faulty()).is_some() { Colour::Muted } else { Colour::Lost };
        if colour == Colour::Muted {
            text =
                if layout.column < 100.0 { "✗".into() } else { format!("✗ {text}: refused") };
        }
        let rect = Rect::around(at, Text::width(&text, 12.0) + 10.0, 18.0);
        let plate = Path::filled(Colour::Surface).outlined(colour, 1.2).panel(rect, 6.0);
        [plate, Shape::bold(at, text, 12.0, colour)]
    };
    // A bit is short enough to write on every edge. A signed claim goes on the longest.
    let each = frame.trace.run().takes_steps() && layout.row >= 30.0;
    let labelled = in_sight(frame).flat_map(|lie| {
        let farthest = lie.to.iter().max_by_key(|to| to.index().abs_diff(lie.from.index()));
        lie.to.iter().filter(move |&to| each || Some(to) == farthest).map(move |to| (lie, to))
    });
    labelled.flat_map(label).collect()
}
