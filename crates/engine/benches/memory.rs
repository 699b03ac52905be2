//! The most heap memory that it takes to go from a run to every core.

mod support;

use corescope_engine::{Protocol, Trace};
use peak_alloc::PeakAlloc;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

fn main() {
    for &protocol in Protocol::all() {
        let n = if protocol.signs() { 16 } else { 64 };
        let [short, long] = [100, 1000].map(|rounds| {
            let run = support::run(protocol, n, rounds);
            HEAP.reset_peak_usage();
            drop(Trace::new(run));
            HEAP.peak_usage() as f64 / 1e6
        });
        println!(
            "{} memory: {short:.2} MB at {n}x100, {long:.2} MB at {n}x1000, {:.1} times",
            protocol.name,
            long / short
        );
    }
}
