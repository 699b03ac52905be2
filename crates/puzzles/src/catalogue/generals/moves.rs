//! The student chooses how many messengers there are, and which one is caught.

use corescope_model::notation::count;

use super::Generals;
use crate::catalogue::Setup;
use crate::catalogue::moves::{Move, MoveGroup};

pub(super) fn buttons(generals: Generals) -> Vec<MoveGroup> {
    let resize = |messengers: usize| {
        let lost = generals.lost.filter(|&lost| lost <= messengers);
        let report = format!("Now {}.", count(messengers, "messenger"));
        let setup = Setup::Generals(Generals { messengers, lost });
        Move::new(messengers.to_string(), report, setup, messengers)
            .pressed(messengers == generals.messengers)
    };
    vec![MoveGroup::new("Messengers", (1..=Generals::MAX).map(resize).collect())]
}

/// Catches `messenger`, or lets him through if he is the one who is caught.
pub(super) fn toggle_caught(generals: Generals, messenger: usize) -> Move {
    let is_caught = generals.lost == Some(messenger);
    let (lost, fate) =
        if is_caught { (None, "gets through") } else { (Some(messenger), "is caught") };
    Move::new(
        format!("Catch messenger {messenger}"),
        format!("Messenger {messenger} {fate}."),
        Setup::Generals(Generals { lost, ..generals }),
        generals.messengers,
    )
    .pressed(is_caught)
}
