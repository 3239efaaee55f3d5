//! `--complete`: whatever the list lacks is not listed.

use std::collections::BTreeSet;

use moex_schedule::Market;

use super::{
    Import,
    draft::{Draft, some_of, string},
    held,
};
use crate::output::outcome::Failure;

/// It must come before the tables that name symbols, which are laid over it. The SECIDs are in upper
/// case.
pub fn delist_others(
    import: &Import<'_>,
    market: Market,
    secids: &BTreeSet<&str>,
    draft: &mut Draft,
) -> Result<(), Failure> {
    if !import.is_complete {
        return Ok(());
    }
    let date = import.date;
    let live = held::live(import, market).map_err(|error| {
        Failure::new(format!("--complete cannot be checked against what is live: {error}"))
    })?;
    let is_absent = |name: &&String| !secids.contains(&*name.to_ascii_uppercase());
    let absent: Vec<_> = live.iter().filter(is_absent).cloned().collect();
    let share = format!("{} of the {} symbols that we hold to be live", absent.len(), live.len());
    if absent.len() * 10 > live.len() {
        return Err(Failure::new(format!(
            "--complete is refused because it would delist more than a tenth of the market, {share} \
             on {date}: {}. Check --date and that the file is whole, or give the earlier imports \
             with --overlay",
            some_of(&absent),
        )));
    }
    draft.note_on(&absent, format_args!("--complete delists {share}"));
    draft.table("# Whatever is not named below.\n[[life]]");
    draft.key("market", string(market));
    draft.key("listed", string(format_args!("no from {date}")));
    Ok(())
}
