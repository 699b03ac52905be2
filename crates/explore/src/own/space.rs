//! Every run with at most so many faulty processes, a round at a time, with equal states merged.

use corescope_model::{Process, Round, Time};
use corescope_protocols::Mistake;
use corescope_python::{Session, Stop};
use corescope_similarity::Progress;

use super::beginnings::beginnings;
use super::combination::{Combination, Prospects};
use super::judge::first_violation;
use super::layer::{Exchange, Layer};
use super::locals::{Locals, Numbered, number};
use super::moves::{Move, Situation};
use super::task::{Culprit, Halt, Task, WORK, WORLDS};
use super::witness::History;

const CALLS: usize = 1_500_000;
/// The moves that are played at once, and the most that one receiver may have.
const MOVES: (usize, usize) = (4000, 300_000);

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
                Time::START => beginnings(self.session, self.task, &mut self.locals, self.most)?,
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
        let room = WORLDS.saturating_sub(self.size());
        let next = Combination { layer: Layer::default(), most: self.most, work: self.work, room };
        next.of(self.task, &mut self.locals, self.history.last(), prospects, &places)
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
}
