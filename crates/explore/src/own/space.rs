//! Every run with at most so many faulty processes, a round at a time, with equal states merged.

use std::collections::BTreeMap;

use corescope_model::{Model, Process, ProcessSet, Round, Time};
use corescope_protocols::{Mistake, Property};
use corescope_python::{Function, Id, Session, Stop};
use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::judge::first_violation;
use super::layer::{Exchange, Layer, World};
use super::locals::{Arrival, Local, Locals, Numbered, call_some, number};
use super::moves::{Move, Situation, subsets};
use super::task::{Culprit, Halt, Task};
use super::witness::History;
use crate::progress::Progress;

/// A search gives up beyond these. Work is counted in locals handled, and is some ten seconds' worth.
const WORK: usize = 400_000_000;
const WORLDS: usize = 2_000_000;
const CALLS: usize = 1_500_000;
/// The moves that are played at once, and the most that one receiver may have.
const MOVES: (usize, usize) = (4000, 300_000);

/// The locals that a receiver can reach, each with the faulty sets that it can reach it with.
type Prospects = BTreeMap<u32, Vec<ProcessSet>>;

pub(super) struct Space<'a, 'python> {
    session: &'a mut Session<'python>,
    task: &'a Task<'a>,
    most: usize,
    work: &'a mut usize,
    locals: Locals,
    history: History,
}

impl<'a, 'python> Space<'a, 'python> {
    pub(super) fn new(
        session: &'a mut Session<'python>,
        task: &'a Task<'a>,
        most: usize,
        work: &'a mut usize,
    ) -> Self {
        Self { session, task, most, work, locals: Locals::new(task), history: History::default() }
    }

    pub(super) fn size(&self) -> usize {
        self.history.layers.iter().map(Layer::len).sum()
    }

    /// Ok if no run fails.
    pub(super) fn explore(&mut self, progress: Progress) -> Result<(), Halt> {
        let rounds = self.task.base.rounds() as f64;
        for time in self.task.base.times() {
            let mut report = |share: f64| progress((f64::from(time.0 - 1) + share) / rounds);
            let mut layer = match time {
                Time::START => self.beginnings()?,
                _ => self.advance(time.round_before(), &mut report)?,
            };
            layer.sort_by_cached_key(|world, _| world.faulty.len());
            self.history.layers.push(layer);
            if let Some(world) =
                first_violation(self.session, self.task, &self.locals, &self.history)?
            {
                return Err(self.found(world, None, None));
            }
        }
        Ok(())
    }

    /// The run to this world of the last layer, and on to the `last` move if there is one.
    fn found(
        &mut self,
        world: usize,
        last: Option<(Process, Move)>,
        mistake: Option<Mistake>,
    ) -> Halt {
        let run = self.history.run_to(self.session, self.task, &mut self.locals, world, last);
        run.map_or_else(Halt::Stop, |run| Halt::Found(Box::new(Culprit { run, mistake })))
    }

    fn spend(&mut self, work: usize) -> Result<(), Halt> {
        *self.work = self.work.saturating_add(work);
        if *self.work > WORK || self.session.calls() > CALLS { Err(Halt::TooLarge) } else { Ok(()) }
    }

    /// By process and value.
    fn first_locals(&mut self) -> Result<Vec<u32>, Halt> {
        let (task, everyone) = (self.task, self.task.base.everyone());
        let runs: Vec<_> = (0..task.choices()).map(|value| task.starting(|_| value)).collect();
        let starts: Vec<_> =
            everyone.iter().map(|it| it.at(Time::START)).cartesian_product(&runs).collect();
        let values = starts.iter().map(|(node, run)| self.session.value(run.initial(node.process)));
        let values: Vec<Id> = values.collect::<Result<_, _>>()?;
        let arguments =
            |index: usize| Some([starts[index].0.process.number() as u32, values[index]]);
        let locals =
            call_some(self.session, Function::Start, starts.len(), arguments).and_then(|states| {
                let arrival = |(index, state): (usize, Id)| {
                    let (node, run) = starts[index];
                    let sight = self.locals.sight(run, node, 0, [].into_iter());
                    Arrival {
                        local: Local { state: Some(state), sight, ..Local::BLANK },
                        inputs: run.inputs_at(node).collect(),
                    }
                };
                let arrivals = states.into_iter().map(arrival).collect();
                self.locals.settle(self.session, task, Time::START, arrivals)
            });
        locals.map_err(|stop| match stop {
            Stop::Mistake(index, mistake) => {
                let (node, run) = starts[index];
                Halt::Found(Box::new(Culprit { run: run.clone(), mistake: Some(mistake.at(node)) }))
            }
            stop => stop.into(),
        })
    }

    fn beginnings(&mut self) -> Result<Layer, Halt> {
        let (task, everyone, first) = (self.task, self.task.base.everyone(), self.first_locals()?);
        let (mut layer, mut beginnings) = (Layer::default(), 0.0);
        for faulty in subsets(everyone, if task.base.model.is_ambiguous() { self.most } else { 0 })
        {
            beginnings += task.vectors();
            if beginnings > WORLDS as f64 / 4.0 {
                return Err(Halt::TooLarge);
            }
            let traitors = if task.has_traitors() { faulty } else { ProcessSet::EMPTY };
            for vector in 0..task.vectors() as usize {
                let local = |process: Process| {
                    let local =
                        first[process.index() * task.choices() + task.choice(vector, process)];
                    let stateless = Local { sight: self.locals.get(local).sight, ..Local::BLANK };
                    if traitors.contains(process) {
                        number(&mut self.locals.all, stateless)
                    } else {
                        local
                    }
                };
                let locals = everyone.iter().map(local).collect();
                let unanimous = (everyone - traitors)
                    .iter()
                    .map(|it| task.choice(vector, it))
                    .all_equal_value();
                let origin = match unanimous {
                    _ if task.wants(Property::Check) => vector,
                    Ok(value) if task.wants(Property::Validity) => 1 + value,
                    _ => 0,
                };
                layer.entry(World { origin, faulty, locals }).or_insert(vector);
            }
        }
        Ok(layer)
    }

    fn advance(&mut self, round: Round, progress: Progress) -> Result<Layer, Halt> {
        let (n, everyone) = (self.task.base.n, self.task.base.everyone());
        self.spend(self.history.last().len() * n * n)?;
        let exchange = self.send(round)?;
        // By world and receiver, a number in `situations`.
        let (mut situations, mut places) = (Numbered::default(), Vec::new());
        for world in self.history.last().keys() {
            places.extend(
                everyone
                    .iter()
                    .map(|to| number(&mut situations, exchange.situation(&self.locals, world, to))),
            );
            if situations.len() > WORLDS {
                return Err(Halt::TooLarge);
            }
        }
        let prospects = self.receive(&exchange, &situations, &places, progress)?;
        self.history.exchanges.push(exchange);
        self.combine(prospects, &places)
    }

    fn send(&mut self, round: Round) -> Result<Exchange, Halt> {
        let (mut senders, mut owners) = (Numbered::default(), Vec::new());
        for (index, world) in self.history.last().keys().enumerate() {
            for (process, &local) in self.task.base.everyone().iter().zip(&world.locals) {
                if self.locals.get(local).state.is_some_and(|state| senders.insert(state)) {
                    owners.push((index, process));
                }
            }
        }
        let senders = Vec::from_iter(senders);
        Exchange::new(self.session, self.task, self.most, round, &senders).map_err(
            |stop| match stop {
                Stop::Mistake(index, mistake) => {
                    let (world, process) = owners[index];
                    self.found(world, None, Some(mistake.at(process.at(round.end()))))
                }
                stop => stop.into(),
            },
        )
    }

    /// The prospects of each situation.
    fn receive(
        &mut self,
        exchange: &Exchange,
        situations: &Numbered<Situation>,
        places: &[u32],
        progress: Progress,
    ) -> Result<Vec<Prospects>, Halt> {
        let n = self.task.base.n;
        let (mut prospects, mut moves, mut owners) =
            (vec![Prospects::new(); situations.len()], Vec::new(), Vec::new());
        for (index, situation) in situations.iter().enumerate() {
            moves.extend(
                exchange.adversary.moves(situation).take(MOVES.1).map(|made| (situation, made)),
            );
            owners.resize(moves.len(), index);
            if moves.len() >= MOVES.1 {
                return Err(Halt::TooLarge);
            } else if moves.len() < MOVES.0 && index + 1 < situations.len() {
                continue;
            }
            self.spend(4 * n * moves.len())?;
            let locals = exchange.play(self.session, self.task, &mut self.locals, &moves).map_err(
                |stop| match stop {
                    Stop::Mistake(index, mistake) => {
                        let (situation, made) = moves[index].clone();
                        let place =
                            places.iter().position(|&it| it as usize == owners[index]).unwrap_or(0);
                        let mistake = mistake.at(situation.receiver.at(exchange.round.end()));
                        self.found(place / n, Some((situation.receiver, made)), Some(mistake))
                    }
                    stop => stop.into(),
                },
            )?;
            for ((owner, (_, made)), local) in owners.drain(..).zip(moves.drain(..)).zip(locals) {
                let ways = prospects[owner].entry(local).or_default();
                if !ways.contains(&made.faulty) {
                    ways.push(made.faulty);
                }
            }
            progress(index as f64 / situations.len() as f64);
        }
        Ok(prospects)
    }

    /// Every way to give each receiver one of its prospects.
    fn combine(&mut self, prospects: Vec<Prospects>, places: &[u32]) -> Result<Layer, Halt> {
        let (n, mut distinct) = (self.task.base.n, Numbered::default());
        let numbers: Vec<u32> = prospects.into_iter().map(|it| number(&mut distinct, it)).collect();
        let (mut done, room) = (FxHashSet::default(), WORLDS.saturating_sub(self.size()));
        let mut next =
            Combination { layer: Layer::default(), most: self.most, work: self.work, room };
        for (parent, (world, places)) in
            self.history.last().keys().zip(places.chunks(n)).enumerate()
        {
            let mut crashed = |&local: &u32| {
                let local = self.locals.get(local).crashed();
                number(&mut self.locals.all, local)
            };
            let is_crash = self.task.base.model == Model::Crash;
            let crashed: Vec<u32> =
                world.locals.iter().filter(|_| is_crash).map(&mut crashed).collect();
            let chosen: Vec<u32> = places.iter().map(|&place| numbers[place as usize]).collect();
            let prospects: Vec<&Prospects> =
                chosen.iter().map(|&it| &distinct[it as usize]).collect();
            if done.insert((world.origin, chosen, crashed.clone())) {
                let mut child = World { locals: Vec::new(), ..*world };
                next.extend(parent, &mut child, &[world.faulty], &prospects, &crashed)?;
            }
        }
        Ok(next.layer)
    }
}

struct Combination<'a> {
    layer: Layer,
    most: usize,
    work: &'a mut usize,
    /// How many worlds the layer may have.
    room: usize,
}

impl Combination<'_> {
    /// `child` has the locals of the first receivers, which they can reach with any of the sets `faulty`.
    /// Under crashes, `crashed` has the local that each keeps if it turns out to take no step.
    fn extend(
        &mut self,
        parent: usize,
        child: &mut World,
        faulty: &[ProcessSet],
        rest: &[&Prospects],
        crashed: &[u32],
    ) -> Result<(), Halt> {
        let Some((prospects, rest)) = rest.split_first() else {
            for &faulty in faulty {
                let mut world = World { faulty, ..child.clone() };
                faulty
                    .iter()
                    .filter(|_| !crashed.is_empty())
                    .for_each(|it| world.locals[it.index()] = crashed[it.index()]);
                *self.work += 2 * world.locals.len();
                self.layer.entry(world).or_insert(parent);
            }
            return if *self.work > WORK || self.layer.len() > self.room {
                Err(Halt::TooLarge)
            } else {
                Ok(())
            };
        };
        for (&local, ways) in *prospects {
            *self.work += 2 + faulty.len() * ways.len();
            let unions = faulty.iter().cartesian_product(ways).map(|(&a, &b)| a | b);
            let unions: Vec<ProcessSet> =
                unions.filter(|it| it.len() <= self.most).sorted().dedup().collect();
            if !unions.is_empty() {
                child.locals.push(local);
                self.extend(parent, child, &unions, rest, crashed)?;
                child.locals.pop();
            }
        }
        Ok(())
    }
}
