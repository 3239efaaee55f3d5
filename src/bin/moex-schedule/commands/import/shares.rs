//! The rates of securities: which shares and funds are listed, and in which sessions.

use std::collections::BTreeMap;

use moex_schedule::{Board, Instrument, Market, Phase, Schedule, Session};
use time::Date;

use super::{
    Import, complete,
    draft::{Draft, string},
    held,
    iss::{Block, OtherBoards, Unique},
};
use crate::output::outcome::Failure;

/// Funds have moved to the board of shares, where only their type tells them apart.
const IN_FUND_TYPES: &str = "ПИФ";
const SESSIONS: [(&str, &str); 3] =
    [("morning", "MORNINGSESSION"), ("evening", "EVENINGSESSION"), ("weekend", "WEEKENDSESSION")];

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Security {
    is_fund: bool,
    /// An empty cell says nothing.
    admitted: [Option<bool>; 3],
}

pub fn write(blocks: &[Block], import: &Import<'_>, draft: &mut Draft) -> Result<(), Failure> {
    let (securities, others) = read(blocks)?;
    let (beneath, date) = (import.beneath, import.date);
    let mut groups: BTreeMap<(Security, Option<Date>), Vec<String>> = BTreeMap::new();
    let [mut unusable, mut relisted, mut suspended, mut ending, mut silent] =
        [const { Vec::new() }; 5];
    for (secid, security) in securities.iter() {
        let Some((spelling, share)) = spell(secid) else {
            unusable.push(secid.clone());
            continue;
        };
        let last = held::later_delisting(import, share);
        for (names, applies) in [
            (&mut relisted, held::is(Phase::NotListed, beneath, share, date)),
            (&mut suspended, held::is(Phase::Suspended, beneath, share, date)),
            (&mut ending, last.is_some()),
            (&mut silent, security.admitted.contains(&None)),
        ] {
            names.extend(applies.then(|| secid.clone()));
        }
        groups.entry((*security, last)).or_default().push(spelling);
    }
    let count: usize = groups.values().map(Vec::len).sum();
    if count == 0 {
        return Err(others.nothing_for("Russian share or fund"));
    }
    draft.notes.push(format!("shares and funds listed from {date}: {count}"));
    draft.notes.extend(others.note());
    draft.note_on(&unusable, "passed over, since they cannot be tickers of Russian shares here");
    draft.note_on(&relisted, "listed by the file, though we held them not to be; check --date");
    draft.note_on(&suspended, "still suspended, since the file does not say whether they trade");
    draft.note_on(&ending, "listed only until the later delisting that we know of");
    draft.note_on(&silent, "left as they were in a session for which the file has no flag");
    let secids = securities.iter().map(|(secid, _)| &**secid).collect();
    complete::delist_others(import, Market::RussianShares, &secids, draft)?;

    for ((security, last), symbols) in groups {
        draft.table("[[life]]");
        draft.key("class", string("russian-share"));
        if security.is_fund {
            draft.key("fund", true);
        }
        draft.listed(date, last);
        for ((session, _), admitted) in SESSIONS.iter().zip(security.admitted) {
            let Some(admitted) = admitted else { continue };
            let answer = if admitted { "yes" } else { "no" };
            draft.key(session, string(format_args!("{answer} from {date}")));
        }
        draft.symbols(&symbols);
    }
    Ok(())
}

fn read(blocks: &[Block]) -> Result<(Unique<String, Security>, OtherBoards), Failure> {
    let (mut securities, mut others) = (Unique::default(), OtherBoards::default());
    let shares_board = Board::of_new_symbols(Market::RussianShares).map(|board| board.to_string());
    for block in blocks {
        let (secid, board) = (block.column("SECID")?, block.column("PRIMARY_BOARDID")?);
        let [morning, evening, weekend] = SESSIONS.map(|(_, name)| block.column(name));
        let (morning, evening, weekend) = (morning?, evening?, weekend?);
        let kind = block.column("TYPENAME").ok();
        for row in &block.rows {
            let board = row.board(board)?;
            let is_fund = Board::ids_of_funds().contains(&&*board);
            if !is_fund && shares_board.as_ref() != Some(&board) {
                others.count(board);
                continue;
            }
            let security = Security {
                is_fund: is_fund || kind.is_some_and(|kind| row.text(kind).contains(IN_FUND_TYPES)),
                admitted: [row.flag(morning)?, row.flag(evening)?, row.flag(weekend)?],
            };
            securities.insert(row.symbol(secid)?.to_ascii_uppercase(), security, row)?;
        }
    }
    Ok((securities, others))
}

/// How the overlay names a share, and what that is. There is none if the name means something else
/// even beside the board, as that of an FX instrument does.
fn spell(secid: &str) -> Option<(String, Instrument)> {
    let (bundled, board) = (Schedule::moex(), Board::of_new_symbols(Market::RussianShares)?);
    Instrument::russian_share(secid, &[Session::Main]).ok()?;
    let share = bundled.instrument_on(secid, board).ok().filter(|share| share.as_str() == secid)?;
    Some((held::spelling(secid, share, board), share))
}
