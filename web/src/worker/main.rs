//! The web worker: does, away from the page's thread, what is slow or not needed at first.

#[path = "../angle.rs"]
mod angle;
#[path = "../job.rs"]
mod job;
#[path = "../mail.rs"]
mod mail;
mod print;

use corescope_formats::{Document, FromJson};
use corescope_scene::Point;
use corescope_scene::exhibit::Curator;
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use crate::job::Reply;
use mail::{Answer, Order};

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn send(answer: &Answer) {
    scope().post_message(&mail::seal(answer)).ok();
}

fn carry_out(order: Order, curator: &mut Curator) -> Option<Answer> {
    Some(match order {
        Order::Job(request) => {
            Answer::Job(request.answer(&mut |share| send(&Answer::Job(Reply::Progress(share)))))
        }
        Order::Course => Answer::Course(
            include!(concat!(env!("OUT_DIR"), "/lessons.rs")).map(String::from).into(),
            include!(concat!(env!("OUT_DIR"), "/exercises.rs")).map(String::from).into(),
        ),
        Order::Export(order) => Answer::Text(print::print(&order)?),
        Order::Exhibit { file, step, size } => {
            let Ok(Document::Puzzle(puzzle)) = Document::from_json(file.as_bytes()) else {
                return None;
            };
            Answer::Exhibit(Box::new(curator.exhibit(
                &puzzle,
                step,
                Point::new(size.0.into(), size.1.into()),
            )))
        }
    })
}

fn main() {
    let mut curator = Curator::default();
    let listener = Closure::<dyn FnMut(MessageEvent)>::new(move |event: MessageEvent| {
        let answer = mail::unseal(&event).and_then(|order| carry_out(order, &mut curator));
        send(&answer.unwrap_or(Answer::Failed(mail::MISMATCH.into())));
    });
    scope().set_onmessage(Some(listener.into_js_value().unchecked_ref()));
    send(&Answer::Ready);
}
