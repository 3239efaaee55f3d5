//! The gateway's book again, with overlays that name its symbols.

use std::fmt::Write;

use moex_schedule::{Instrument, Mode, Schedule};

use crate::{
    gateway::{LISTED_ON, asking, book, contracts, phase, queries, shares},
    stopwatch::{Stopwatch, Target},
};

const HEAD: &str = "format = 1\nsource = 'a benchmark'\nevidence = 'inferred'\n";

fn names(instruments: &[Instrument]) -> String {
    format!("{:?}", instruments.iter().map(Instrument::to_string).collect::<Vec<_>>())
}

/// A halt of every tenth symbol, and a suspension of some others.
fn notices(symbols: &[Instrument]) -> String {
    let every_tenth =
        |first| names(&symbols.iter().copied().skip(first).step_by(10).collect::<Vec<_>>());
    format!(
        "{HEAD}[[amendment]]\nsummary = 'A halt'\ninstruments = {}\nmodes = 'main'\n\
         on = {LISTED_ON}\nhalt = '11:00-12:00'\n\
         [[life]]\nsymbols = {}\nsuspended = 'on {LISTED_ON}'\n",
        every_tenth(0),
        every_tenth(5),
    )
}

/// What `import --complete` writes for a morning's lists. Some shares are new.
fn morning_lists(new: &[Instrument]) -> String {
    let since = format!("from {LISTED_ON}");
    let mut text = HEAD.to_owned();
    for market in ["russian-shares", "futures"] {
        writeln!(text, "[[life]]\nmarket = '{market}'\nlisted = 'no {since}'").unwrap();
    }
    let shares = [&shares(), new].concat();
    for (group, evening) in shares.chunks(shares.len().div_ceil(2)).zip(["yes", "no"]) {
        let symbols = names(group);
        writeln!(text, "[[life]]\nsymbols = {symbols}\nclass = 'russian-share'").unwrap();
        writeln!(text, "listed = '{since}'\nevening = '{evening} {since}'").unwrap();
    }
    for contract in contracts() {
        writeln!(text, "[[life]]\nsymbols = '{contract}'\nlisted = '{since}'").unwrap();
        let timeline = Schedule::moex().timeline(contract, Mode::Main);
        if let Some(last) = timeline.last_trade(LISTED_ON.midnight().assume_utc()) {
            writeln!(text, "last = {}", last.at().date()).unwrap();
        }
    }
    text
}

pub fn measure(watch: &mut Stopwatch) {
    let moex = Schedule::moex();
    let symbols = [shares(), contracts()].concat();
    let new: Vec<_> = (0..5).map(|index| format!("NEW{index}@TQBR").parse().unwrap()).collect();
    let noticed = moex.with_overlay("notices.toml", notices(&symbols)).unwrap();
    let imported = moex.with_overlay("lists.toml", morning_lists(&new)).unwrap();
    let named = queries(&symbols.iter().copied().step_by(5).collect::<Vec<_>>());
    let (mixed, with_new, only_new) =
        (queries(&book()), queries(&[&book()[..], &new].concat()), queries(&new));
    watch.race([
        asking!("the book, bundled", moex, &mixed, phase),
        asking!("the book, with notices", &noticed, &mixed, phase),
        asking!("the named, bundled", moex, &named, phase),
        asking!("the named, with notices", &noticed, &named, phase),
        asking!("the book and new shares, imported", &imported, &with_new, phase),
        asking!("new shares alone, imported", &imported, &only_new, phase),
    ]);
    watch.compare("the book, with notices", "the book, bundled", Target::AtMost(1.2));
    watch.compare("the named, with notices", "the named, bundled", Target::AtMost(1.2));
    watch.compare("the book and new shares, imported", "the book, bundled", Target::AtMost(1.2));
    watch.compare("new shares alone, imported", "the book, bundled", Target::None);
}
