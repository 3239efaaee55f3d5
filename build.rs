//! Compiles `schedules/` into the static tables of the bundled schedules.

// The library uses the rest of these modules.
#[allow(dead_code, unused_imports)]
#[path = "src/layout/mod.rs"]
mod layout;
#[allow(dead_code, unused_imports)]
#[path = "src/model/mod.rs"]
mod model;
#[allow(dead_code, unused_imports)]
#[path = "src/names/lexicon/mod.rs"]
mod names;
#[allow(dead_code, unused_imports)]
#[path = "src/text/mod.rs"]
mod text;

#[allow(dead_code, unused_imports)]
#[path = "src/compile/mod.rs"]
mod compile;

#[path = "build/emit.rs"]
mod emit;
#[path = "build/generate.rs"]
mod generate;

fn main() -> std::process::ExitCode {
    println!("cargo::rerun-if-changed=schedules");
    match generate::run() {
        Ok(()) => std::process::ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            std::process::ExitCode::FAILURE
        }
    }
}
