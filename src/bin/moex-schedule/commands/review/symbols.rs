//! The shares, funds and contracts that two schedules are compared on.

use std::collections::BTreeSet;

use moex_schedule::{Board, Instrument, Market, Mode, Schedule};

use crate::{
    input::{names::contracts, stamp},
    output::moscow,
};

/// The words of a file that could be symbols.
///
/// Contracts are too many to compare them all, so the file says which are worth a look. A word that
/// names one by chance does no harm, since only a changed answer is shown.
pub struct Words(BTreeSet<String>);

impl Words {
    /// Symbols are in ASCII, which every encoding of an overlay keeps, but for the zeros of UTF-16.
    pub fn of(file: &[u8]) -> Self {
        let bytes: Vec<_> = file.iter().copied().filter(|byte| *byte != 0).collect();
        let is_inside = |byte: &u8| byte.is_ascii_alphanumeric() || b"-._@".contains(byte);
        let words = bytes.split(|byte| !is_inside(byte)).filter(|word| !word.is_empty());
        Self(words.map(|word| String::from_utf8_lossy(word).into_owned()).collect())
    }

    /// A family names its contracts by the two-letter codes of their underlyings.
    fn contracts_of_families(&self) -> Vec<String> {
        let codes = self.0.iter().filter(|word| word.len() == 2 && self.0.contains("family"));
        codes.flat_map(|code| contracts::short_codes(code)).collect()
    }

    /// A life of a whole market names no contract. These are the known ones that it changes, on a
    /// date that the file gives.
    fn contracts_of_market(&self, schedules: [&Schedule; 2]) -> Vec<Instrument> {
        if !(self.0.contains("life") && self.0.contains("market")) {
            return Vec::new();
        }
        let (mut unchanged, mut known) = (contracts::all(schedules[0]), Vec::new());
        for date in self.0.iter().filter_map(|word| stamp::date(word).ok()) {
            let changed = unchanged.extract_if(.., |contract| {
                let phase = |one: &Schedule| {
                    one.phase_at(*contract, Mode::Main, moscow::midnight(date)).ok()
                };
                phase(schedules[0]) != phase(schedules[1])
            });
            known.extend(contracts::attested(schedules[0], changed, date).unwrap_or_default());
        }
        known
    }
}

/// Those that the file names, and those that were listed before it, in the order of their names.
pub fn compared([before, after]: [&Schedule; 2], market: Market, words: &Words) -> Vec<Instrument> {
    let Some(board) = Board::of_new_symbols(market) else { return Vec::new() };
    let mut symbols = BTreeSet::new();
    for word in words.0.iter().chain(&words.contracts_of_families()) {
        // The board takes any word, so the word must be known alone too. An international share may
        // have gone on as a Russian one.
        let own = after.instrument(word).ok().and_then(|alone| after.market_of(alone));
        if own == Some(market) || own == Some(board.market()) {
            symbols.extend(after.instrument_on(word, board).ok());
        }
    }
    if market == Market::Futures {
        symbols.extend(words.contracts_of_market([before, after]));
    }
    symbols.retain(|symbol| after.market_of(*symbol) == Some(market));

    let coverage = before.coverage(market);
    let dates = moscow::dates(coverage.first(), coverage.last()).step_by(7);
    for listing in dates.filter_map(|date| before.listing(market, date).ok()) {
        symbols.extend(listing.symbols());
    }
    symbols.into_iter().collect()
}
