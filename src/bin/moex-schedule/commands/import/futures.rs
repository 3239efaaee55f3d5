//! The list of futures: each contract's last day, and new underlyings and perpetuals.

use std::collections::BTreeMap;

use moex_schedule::{Board, Market, Schedule};
use time::Date;

use super::{
    Import, complete,
    draft::{Draft, string},
    held,
    iss::{Block, Dates, Entry, OtherBoards, Unique},
};
use crate::{
    input::names::contracts::{MONTH_LETTERS, is_short_code},
    output::outcome::Failure,
};

/// The class of whatever is new. The file does not tell a currency future from another.
const GUESSED_CLASS: &str = "future";

#[derive(PartialEq)]
enum Future {
    Dated(Contract),
    Perpetual,
    /// It ends, but is not spelt as a contract is. A spread is one.
    Other,
}

#[derive(PartialEq)]
struct Contract {
    /// With its year, as in `SiH4_2024`, so that it is not also the contract of another decade.
    spelling: String,
    /// The long name of its underlying, if the file gives one that an overlay can have.
    prefix: Option<String>,
    last: Date,
}

pub fn write(blocks: &[Block], import: &Import<'_>, draft: &mut Draft) -> Result<(), Failure> {
    let (futures, others) = read(blocks)?;
    let (mut contracts, mut perpetuals, mut unusable) = (Vec::new(), Vec::new(), Vec::new());
    for (secid, future) in futures.iter() {
        match (future, spell_perpetual(secid)) {
            (Future::Dated(contract), _) => contracts.push(contract),
            (Future::Perpetual, Some(spelling)) => perpetuals.push(spelling),
            _ => unusable.push(secid.clone()),
        }
    }
    if contracts.is_empty() && perpetuals.is_empty() {
        return Err(others.nothing_for("futures contract"));
    }
    let (date, counts) = (import.date, (contracts.len(), perpetuals.len()));
    draft.notes.push(format!("dated contracts: {}; perpetuals: {}", counts.0, counts.1));
    draft.notes.extend(others.note());
    draft.note_on(&unusable, "passed over, since they are neither contracts nor perpetuals");

    write_underlyings(&contracts, draft);
    let secids = futures.iter().map(|(secid, _)| &**secid).collect();
    complete::delist_others(import, Market::Futures, &secids, draft)?;
    let (known, new): (Vec<_>, Vec<_>) = perpetuals
        .into_iter()
        .partition(|name| Schedule::moex().instrument(name).is_ok() && !name.contains('@'));
    draft.note_on(&new, format_args!("new perpetuals, whose class `{GUESSED_CLASS}` is a guess"));
    for (symbols, class) in [(known, None), (new, Some(GUESSED_CLASS))] {
        if !symbols.is_empty() {
            draft.table("[[life]]");
            class.iter().for_each(|class| draft.key("class", string(class) + " # a guess"));
            draft.listed(date, None);
            draft.symbols(&symbols);
        }
    }
    write_last_days(&contracts, import, draft);
    Ok(())
}

fn write_underlyings(contracts: &[&Contract], draft: &mut Draft) {
    let mut pairs = BTreeMap::new();
    for contract in contracts {
        let code = &contract.spelling[..2];
        let is_new_prefix =
            contract.prefix.as_deref().is_some_and(|name| !held::is_underlying(name));
        if is_new_prefix || !is_short_code(Schedule::moex(), code) {
            let prefix = contract.prefix.as_deref().unwrap_or(code);
            pairs.entry(code.to_ascii_uppercase()).or_insert((code, prefix));
        }
    }
    if !pairs.is_empty() {
        draft.table(&format!("[underlyings.{GUESSED_CLASS}]"));
    }
    let (mut new, mut respelt) = (Vec::new(), Vec::new());
    for (code, prefix) in pairs.into_values() {
        let (names, comment) =
            if is_short_code(Schedule::moex(), code) || held::is_underlying(prefix) {
                (&mut respelt, "another name of a known underlying, which keeps its class")
            } else {
                (&mut new, "the class is a guess")
            };
        names.push(format!("{code} ({prefix})"));
        draft.key(code, format_args!("{} # {comment}", string(prefix)));
    }
    draft.note_on(&new, format_args!("new underlyings, whose class `{GUESSED_CLASS}` is a guess"));
    draft.note_on(&respelt, "taken to be known underlyings, since one of their two names is known");
}

fn write_last_days(contracts: &[&Contract], import: &Import<'_>, draft: &mut Draft) {
    let date = import.date;
    let expired = contracts.iter().filter(|contract| contract.last < date).count();
    if expired > 0 {
        draft.notes.push(format!(
            "the list seems older than {date}, so check --date; contracts that had ended by then, \
             and are not listed again: {expired}"
        ));
    }
    let recorded_to = import.beneath.coverage(Market::Futures).confirmed_through();
    let mut by_last_day = BTreeMap::<_, Vec<_>>::new();
    let (mut overtaken, mut moved) = (Vec::new(), Vec::new());
    for Contract { spelling, last, .. } in contracts {
        // An old list cannot know that a contract was ended early after it was made.
        let known = import.beneath.instrument(spelling).ok();
        let ours = known.and_then(|known| held::last_day(import, known));
        if let Some(ours) = ours.filter(|ours| ours != last) {
            if expired > 0 && ours < date {
                overtaken.push(format!("{spelling} ({ours}, not {last})"));
                continue;
            }
            moved.extend((ours <= recorded_to).then(|| format!("{spelling} ({ours} to {last})")));
        }
        by_last_day.entry(*last).or_default().push(spelling.clone());
    }
    draft.note_on(&overtaken, "left out, since we know that they ended on another day");
    draft.note_on(&moved, "the list moves last days that our records saw pass, so check these");
    for (last, symbols) in by_last_day {
        draft.table("[[life]]");
        draft.key("last", last);
        if last >= date {
            draft.listed(date, None);
        }
        draft.symbols(&symbols);
    }
}

/// By their SECIDs in upper case.
fn read(blocks: &[Block]) -> Result<(Unique<String, Future>, OtherBoards), Failure> {
    let (mut futures, mut others) = (Unique::default(), OtherBoards::default());
    for block in blocks {
        let (secid, last) = (block.column("SECID")?, block.column("LASTTRADEDATE")?);
        let (name, board) = (block.column("SHORTNAME")?, block.column("BOARDID").ok());
        let dates = Dates::of(block, &[last]);
        for row in &block.rows {
            if let Some(board) = board.map(|board| row.board(board)).transpose()?
                && board.parse().ok() != Board::of_new_symbols(Market::Futures)
            {
                others.count(board);
                continue;
            }
            let secid = row.symbol(secid)?;
            let future = match (month_in_decade(secid), dates.last_day(row, last)?) {
                (Some(month), Some(last)) => {
                    Future::Dated(contract(secid, month, row.text(name), last, row)?)
                }
                (Some(_), None) => {
                    return Err(
                        row.fault(format!("{secid} has a month, but a perpetual's last day"))
                    );
                }
                (None, Some(_)) => Future::Other,
                (None, None) => Future::Perpetual,
            };
            futures.insert(secid.to_ascii_uppercase(), future, row)?;
        }
    }
    Ok((futures, others))
}

/// The months from January of a year that ends in 0, if the SECID is a short code such as `SiH4`.
fn month_in_decade(secid: &str) -> Option<i32> {
    let [_, _, letter, digit @ b'0'..=b'9'] = *secid.as_bytes() else { return None };
    let month = MONTH_LETTERS.find(char::from(letter.to_ascii_uppercase()))? as i32;
    let is_plain = secid.bytes().all(|byte| byte.is_ascii_alphanumeric());
    is_plain.then_some(i32::from(digit - b'0') * 12 + month)
}

fn contract(
    secid: &str,
    month_in_decade: i32,
    short_name: &str,
    last: Date,
    row: &Entry,
) -> Result<Contract, Failure> {
    // A contract may be ended years early, but none runs on for a year after its month.
    let earliest = last.year() * 12 + i32::from(u8::from(last.month())) - 1 - 12;
    let months_on = (month_in_decade - earliest).rem_euclid(120);
    if months_on > 60 {
        return Err(row.fault(format!("the last day {last} is years from the month of {secid}")));
    }
    let year = (earliest + months_on) / 12;
    let is_prefix = |prefix: &&str| {
        (1..=8).contains(&prefix.len()) && prefix.bytes().all(|byte| byte.is_ascii_alphanumeric())
    };
    let prefix = short_name.rsplit_once('-').map(|(prefix, _)| prefix).filter(is_prefix);
    Ok(Contract { spelling: format!("{secid}_{year}"), prefix: prefix.map(Into::into), last })
}

/// With its board if it means something else without one.
fn spell_perpetual(secid: &str) -> Option<String> {
    let (bundled, board) = (Schedule::moex(), Board::of_new_symbols(Market::Futures)?);
    let future = bundled.instrument_on(secid, board).ok().filter(|future| {
        bundled.market_of(*future) == Some(Market::Futures)
            && future.as_str().eq_ignore_ascii_case(secid)
            && secid.bytes().all(|byte| byte.is_ascii_alphanumeric())
    })?;
    Some(held::spelling(secid, future, board))
}
