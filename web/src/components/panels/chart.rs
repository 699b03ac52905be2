//! A protocol's traffic by round, against that of the protocol which sends everything.

use corescope_model::Round;
use corescope_protocols::Traffic;
use yew::prelude::*;

const WIDTH: u64 = 340;
const TOP: u64 = 22;
const BASE: u64 = 108;

pub(super) fn chart(traffic: &Traffic, round: Round) -> Html {
    let rounds = traffic.sent.len() as u64;
    let most = traffic.sent.iter().chain(&traffic.full).copied().max().unwrap_or(0).max(1);
    let x = |index: usize| 6 + (WIDTH - 12) * index as u64 / (rounds - 1).max(1);
    // On a linear scale, a large saving would be a flat line on the axis.
    let logarithmic = traffic.sent.iter().all(|&sent| sent < most / 30);
    let scale = |value: u64| if logarithmic { (value as f64).ln_1p() } else { value as f64 };
    let y = |value: u64| BASE - ((BASE - TOP) as f64 * scale(value) / scale(most)) as u64;
    let line = |class: &'static str, values: &[u64]| {
        let points: Vec<String> = values
            .iter()
            .enumerate()
            .map(|(at, &value)| format!("{} {}", x(at), y(value)))
            .collect();
        html! { <path {class} d={format!("M{}", points.join("L"))} /> }
    };
    let now = traffic.sent.len().min(round.0 as usize) - 1;
    let (sent, full) = (traffic.sent[now], traffic.full[now]);
    let dot = |class: &'static str, value: u64| html! { <circle {class} r="4" cx={x(now).to_string()} cy={y(value).to_string()} /> };
    let text = |class: &'static str, at: (u64, u64), text: String| {
        let anchor = if at.0 == WIDTH { "end" } else { "start" };
        html! { <text {class} x={at.0.to_string()} y={at.1.to_string()} text-anchor={anchor}>{ text }</text> }
    };
    let round = now + 1;
    let label =
        format!("Round {round}: {sent} {} here, {full} with {}", traffic.unit, traffic.baseline);
    html! {
        <svg class="chart" viewBox={format!("0 0 {WIDTH} 126")} role="img" aria-label={label}>
            <path d={format!("M0 {BASE}H{WIDTH}M{} {TOP}V{BASE}", x(now))} />
            { line("theirs", &traffic.full) }{ line("ours", &traffic.sent) }
            { dot("", full) }{ dot("ours", sent) }
            { text("ours", (0, 11), format!("— here: {sent}")) }
            { text("", (WIDTH, 11), format!("- - {}: {full}", traffic.baseline)) }
            { text("", (0, 123), if logarithmic { "round 1 (log scale)" } else { "round 1" }.into()) }{ text("", (WIDTH, 123), rounds.to_string()) }
        </svg>
    }
}
