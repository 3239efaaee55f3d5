//! Prints tables of ratios beside their targets. `docs/benchmarks.md` gives the method.
//! It fails if a target is missed.
//!
//! `cargo bench --features overlay` runs every group, and `-- checks wire` after it only those two.

mod checks;
mod cold;
mod columns;
mod gateway;
mod instants;
mod overlaid_gateway;
mod overlays;
mod queries;
mod stopwatch;
mod wire;

use std::process::ExitCode;

use stopwatch::Stopwatch;

type Group = (&'static str, fn(&mut Stopwatch));

const GROUPS: &[Group] = &[
    ("gateway", gateway::measure),
    ("overlaid-gateway", overlaid_gateway::measure),
    ("lookup", queries::rivals),
    ("inputs", queries::other_inputs),
    ("cold", cold::measure),
    ("checks", checks::verdicts),
    ("events", checks::events),
    ("symbols", wire::symbols),
    ("wire", wire::verdicts),
    ("open-time", queries::open_time),
    ("columns", columns::measure),
    ("overlays", overlays::measure),
];

fn main() -> ExitCode {
    // Cargo adds `--bench`.
    let wanted: Vec<_> = std::env::args().skip(1).filter(|it| !it.starts_with('-')).collect();
    let names: Vec<_> = GROUPS.iter().map(|(name, _)| *name).collect();
    if let Some(unknown) = wanted.iter().find(|it| !names.contains(&it.as_str())) {
        eprintln!("there is no group {unknown:?}; use any of {}", names.join(", "));
        return ExitCode::FAILURE;
    }
    let mut missed = 0;
    for (name, measure) in GROUPS {
        if wanted.is_empty() || wanted.iter().any(|it| it == name) {
            println!("\n{:<36}{:>12}{:>10}  of", format!("[{name}]"), "ns", "ratio");
            let mut watch = Stopwatch::default();
            measure(&mut watch);
            missed += watch.missed;
        }
    }
    if missed > 0 {
        eprintln!("\ntargets missed: {missed}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}
