//! Simultaneous actions: what the processes do, all at the same time, once their core allows it.
//!
//! A run has either one of three fixed actions, such as the firing squad, or a choice among actions
//! whose conditions the user writes.

mod choice;
mod fixed;

pub use choice::{
    Alternative, BadChoice, BadCondition, Choice, Condition, Known, Preset, Prospect,
};
pub use fixed::FixedAction;
pub(crate) use fixed::{ones, starts, unanimous};
