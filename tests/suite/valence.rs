//! The asynchronous system, against exploration with no short cuts.

use std::collections::HashSet;

use corescope_puzzles::{Candidate, Configuration, Event, Explorer, Schedule, Valence};

fn start(candidate: Candidate, bits: usize) -> Schedule {
    Schedule::new(candidate, [0, 1, 2].map(|index| bits >> index & 1 == 1))
}

/// Every configuration that any events lead to, with no process past `steps`.
fn reachable(from: &Configuration, steps: usize) -> HashSet<Configuration> {
    let (mut seen, mut stack) = (HashSet::from([from.clone()]), vec![from.clone()]);
    while let Some(here) = stack.pop() {
        let crashes = Configuration::processes().map(Event::Crash).filter(|&it| here.enables(it));
        for event in here.pending().into_iter().chain(crashes) {
            let mut next = here.after(event);
            // These only multiply the states: the test of commuting shows that they change nothing.
            next.buffer = next
                .buffer
                .iter()
                .copied()
                .filter(|&it| !next.is_stale(it) && it.step <= steps)
                .collect();
            if seen.insert(next.clone()) {
                stack.push(next);
            }
        }
    }
    seen
}

fn decisions(configuration: &Configuration) -> HashSet<bool> {
    configuration.locals.iter().filter_map(|local| local.decision).collect()
}

#[test]
fn valence_is_the_set_of_reachable_decisions() {
    let mut explorer = Explorer::default();
    for (candidate, bits) in
        Candidate::DETERMINISTIC.iter().flat_map(|&it| [0, 1, 6, 7].map(|bits| (it, bits)))
    {
        let all = reachable(&start(candidate, bits).initial(), 1);
        for here in all.iter().filter(|it| {
            candidate != Candidate::Rounds || it.locals.iter().all(|local| local.step < 2)
        }) {
            let found: HashSet<bool> = reachable(here, 4).iter().flat_map(decisions).collect();
            let expected = [Valence::Blocked, Valence::Zero, Valence::One, Valence::Bivalent]
                [usize::from(found.contains(&false)) + 2 * usize::from(found.contains(&true))];
            assert_eq!(explorer.valence(here), expected, "{here:?}");
        }
    }
}

#[test]
fn each_candidate_fails_in_its_own_way() {
    let flaws = |candidate| {
        let all: Vec<_> =
            (0..8).flat_map(|bits| reachable(&start(candidate, bits).initial(), 4)).collect();
        let mut explorer = Explorer::default();
        (
            all.iter().any(|it| {
                it.locals.iter().all(|local| local.step <= 4)
                    && explorer.valence(it) == Valence::Blocked
            }),
            all.iter().any(|it| decisions(it).len() == 2),
        )
    };
    assert_eq!(
        Candidate::ALL.iter().copied().map(flaws).collect::<Vec<_>>(),
        [(true, false), (false, true), (false, false), (false, false)]
    );
}

#[test]
fn events_at_different_processes_commute_and_stale_messages_do_nothing() {
    for here in Explorer::default().adversary(&start(Candidate::Rounds, 6), 30).history() {
        for (&e, &f) in
            here.pending().iter().flat_map(|e| here.pending().leak().iter().map(move |f| (e, f)))
        {
            assert!(e.process() == f.process() || here.after(e).after(f) == here.after(f).after(e));
            assert!(
                !matches!(e, Event::Deliver(it) if here.is_stale(it))
                    || here.after(e).locals == here.locals
            );
        }
    }
}

#[test]
fn the_adversary_delivers_every_message_and_nobody_decides() {
    let mut explorer = Explorer::default();
    let history = explorer.adversary(&start(Candidate::Rounds, 6), Schedule::MAX).history();
    assert!(history.len() > Schedule::MAX - 20);
    assert!(
        history
            .iter()
            .all(|it| decisions(it).is_empty() && explorer.valence(it) == Valence::Bivalent)
    );
    for stretch in history.windows(40) {
        assert!(stretch[0].buffer.iter().all(|message| !stretch[39].buffer.contains(message)));
    }
    assert!(explorer.adversary(&start(Candidate::FirstTwo, 6), 50).events.len() < 9);
}
