//! The picture or the trace, as the text of a file.

use corescope_formats::{Document, FromJson};
use corescope_protocols::{Run, Trace};
use corescope_scene::{Figure, Format, Frame};

use crate::mail::{Form, Print};

pub(crate) fn print(order: &Print) -> Option<String> {
    let Print { place, clean_rounds, discreet, .. } = *order;
    let format = match order.form {
        // The page makes a PNG from the SVG.
        Form::Svg | Form::Png => Format::Svg,
        Form::Tikz => Format::Tikz,
        Form::Csv => Format::Csv,
        Form::Shiviz => Format::Shiviz,
    };
    let rival = order.rival.as_ref().and_then(|file| Run::from_json(file.as_bytes()).ok());
    format.write(&Document::from_json(order.file.as_bytes()).ok()?, place, |trace| {
        let story = order.angle.story(trace, rival.map(Trace::new).as_ref(), place);
        Figure::of(trace, place, &story, |still| Frame {
            beat: order.beat.min(still.beat),
            clean_rounds,
            discreet,
            ..still
        })
    })
}
