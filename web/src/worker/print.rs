//! The picture or the trace, as the text of a file.

use corescope_engine::{Document, Run, Trace};
use corescope_scene::Figure;
use corescope_scene::exhibit::Curator;

use crate::mail::{Form, Print};

/// The page makes a PNG from the SVG.
pub(crate) fn print(order: &Print, curator: &mut Curator) -> Option<String> {
    let Print { form, place, .. } = *order;
    let figure = match Document::from_json(order.file.as_bytes()).ok()? {
        Document::Puzzle(puzzle) => curator.figure(&puzzle, place.time.0 as usize),
        Document::Run(run) => {
            let (trace, mut text) = (Trace::new(run), String::new());
            let story = match (form, &order.rival) {
                (Form::Csv, _) => return trace.csv(&mut text).ok().map(|()| text),
                (Form::Shiviz, _) => return trace.shiviz(&mut text).ok().map(|()| text),
                (_, Some(rival)) => {
                    trace.compare(&Trace::new(Run::from_json(rival.as_bytes()).ok()?), place)
                }
                _ if order.walk => trace.walk(place),
                _ => trace.story(place),
            };
            Figure::of(&trace, place, &story, order.beat)
        }
    };
    Some(if form == Form::Tikz { figure.tikz() } else { figure.svg() })
}
