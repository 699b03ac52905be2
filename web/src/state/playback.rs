//! Playing the beats of a run, or the steps of a puzzle.

use corescope_runs::Panel;

use super::State;
use super::notice::Notice;
use super::open_run::RunAction;

#[derive(Clone)]
pub(crate) struct Playback {
    pub playing: bool,
    pub speed: f64,
    /// Counts the beats entered going forward. The stage animates when it changes.
    pub take: u32,
    /// Until a visitor has gone anywhere, Play starts from the beginning.
    pub rewinds: bool,
}

impl State {
    fn animate(&mut self) {
        self.playback.take = self.playback.take.wrapping_add(1);
    }

    pub(super) fn within_run(&mut self, action: RunAction) {
        if matches!(action, RunAction::Beat(_) | RunAction::Show(Panel::FixedPoint)) {
            self.animate();
        }
        let Some(open) = self.open.run_mut() else { return };
        let (was_searching, panel) = (open.tab.is_searching(), open.tab.panel());
        open.reduce(action);
        if was_searching && open.tab.panel() != panel {
            self.notice =
                Notice::done("The search has stopped, since you have left its tab.".into());
        }
    }

    /// A presentation begins with no word of the last edit, and with the run in place of its code.
    pub(super) fn present(&mut self, presenting: bool) {
        self.screen.presenting = presenting;
        if presenting {
            self.notice = Notice::Hint("");
            if self.is_on_code() && self.task().is_none() {
                self.within_run(RunAction::Show(Panel::Round));
            }
        }
    }

    pub(super) fn forward(&mut self) {
        if !self.open.at_end() {
            self.open.forward();
            if self.screen.presenting {
                self.notice = Notice::Hint("");
            }
            self.animate();
        }
    }

    pub(super) fn tick(&mut self) {
        self.forward();
        self.playback.playing &= !self.open.at_end();
    }

    pub(super) fn toggle_play(&mut self) {
        self.playback.playing = !self.playback.playing;
        self.open.close_menu();
        if std::mem::take(&mut self.playback.rewinds)
            || (self.playback.playing && self.open.at_end())
        {
            self.open.rewind();
            self.animate();
        } else if self.playback.playing {
            self.tick();
        }
    }
}
