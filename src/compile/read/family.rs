//! `[underlyings.CLASS]` and `[[family]]`: the contracts of futures, and the rules of their dates.

use super::{
    SOURCE_KEYS, grammar, life,
    node::{Fields, Node},
    source,
};
use crate::{
    compile::{Fault, Result, limits, sources::Sources},
    layout::{DayRule, Ending, EndingId, Family, Term},
    model::{Market, YearMonth},
    names::{Lexicon, Symbol},
    text::Quoted,
};

const KEYS: &[&str] =
    &["name", "codes", "from", "to", "rule", "ends", "ends-evidence", "months-ahead"];

pub(super) fn read_underlyings(
    sources: &mut Sources,
    node: Node<'_>,
    _: &Fields<'_>,
) -> Result<()> {
    for table in node.entries()? {
        let class = life::class(&sources.registry, table.key, table)?;
        if sources.registry[class].kind.market != Market::Futures {
            return Err(table.error("only futures have underlyings", "write [underlyings.future]"));
        }
        for entry in table.entries()? {
            let spelling = |text: &str, dash| {
                let symbol =
                    Symbol::new(text).filter(|it| text.len() <= 8 && it.marks().count() == 0);
                let case = |byte: u8| u64::from(byte ^ byte.to_ascii_uppercase());
                let lower_case = text.bytes().rfold(0, |bits, byte| bits << 8 | case(byte));
                Some((symbol?.followed_by(dash)?, lower_case))
            };
            let code =
                spelling(entry.key, b"").filter(|(code, _)| code.len == 2 && entry.key.len() == 2);
            let code = code.ok_or_else(|| {
                entry.error("a short code has two characters", "write `Si = \"Si\"`")
            })?;
            let prefix = spelling(entry.text()?.trim(), b"-").ok_or_else(|| {
                entry.error("this is no underlying", "use up to 8 letters and digits")
            })?;
            let warning = sources.registry.add_underlying(class, [code, prefix]);
            let warning = warning.map_err(|fault| fault.at(&entry.place()))?;
            sources.warnings.extend(warning.map(|fault| fault.at(&entry.place())));
        }
    }
    Ok(())
}

pub(super) fn read(sources: &mut Sources, node: Node<'_>, top: &Fields<'_>) -> Result<()> {
    let fields = node.fields(&[KEYS, SOURCE_KEYS])?;
    limits::FAMILIES.check(sources.lives.families.len() + 1, &node.place())?;
    let list = fields.required("codes")?;
    let code = |text: &str| {
        let known = Symbol::new(text)
            .filter(|it| it.len == 2 && sources.registry.underlying(*it).is_some());
        known.ok_or_else(|| {
            let remedy =
                "list short codes such as \"Si Eu\"; a new one goes under [underlyings.future]";
            list.error(format!("unknown short code {}", Quoted(text)), remedy)
        })
    };
    let codes = list.text()?.split(grammar::is_blank).filter(|it| !it.is_empty()).map(code);
    let codes = codes.collect::<Result<_>>()?;
    let first_month =
        fields.optional("from", |node| node.parse(month))?.unwrap_or(YearMonth(i16::MIN));
    let last_month =
        fields.optional("to", |node| node.parse(month))?.unwrap_or(YearMonth(i16::MAX));
    if last_month < first_month {
        return Err(node.error("the months are reversed", "put the earlier one in `from`"));
    }
    let months_ahead = fields.optional("months-ahead", |node| {
        let most = Term::MOST_MONTHS_AHEAD;
        let months = u8::try_from(node.integer()?).ok().filter(|months| *months <= most);
        months.ok_or_else(|| {
            node.error("no contract is listed so far ahead", format!("use 0 to {most}"))
        })
    })?;
    let source = source(&[&fields, top])?;
    let ends_evidence = fields.optional("ends-evidence", Node::word)?.unwrap_or(source.evidence);
    let family = Family {
        name: fields.required("name")?.text()?.to_owned().into(),
        first_month,
        last_month,
        rule: fields.optional("rule", |node| node.parse(rule))?,
        ending: fields
            .optional("ends", |node| ending(sources, node))?
            .map(|id| (id, ends_evidence)),
        months_ahead: months_ahead.unwrap_or(Term::MOST_MONTHS_AHEAD),
        source: life::source_id(sources, source, node)?,
    };
    sources.lives.families.push((sources.next_layer, family, codes));
    Ok(())
}

/// `day-end`, or a time of day.
pub(super) fn ending(sources: &mut Sources, node: Node<'_>) -> Result<EndingId> {
    if node.text().is_ok_and(|text| text.trim().eq_ignore_ascii_case("day-end")) {
        return Ok(EndingId::DAY_END);
    }
    let time = node
        .clock()
        .map_err(|error| node.error(error.fault.problem, "write \"14:00\" or \"day-end\""))?;
    let index = sources.lives.endings.index(&Ending::At(time)) + 1;
    limits::ENDINGS.check(index, &node.place())?;
    Ok(EndingId(index as u8))
}

fn month(text: &str) -> std::result::Result<YearMonth, Fault> {
    match grammar::date(&format!("{}-01", text.trim())) {
        Some((year, month @ 1..=12, _)) if limits::YEARS.contains(&year) => {
            Ok(YearMonth::new(year, month))
        }
        _ => Err(Fault::new(format!("{} is not a month", Quoted(text)), "write it as \"2026-01\"")),
    }
}

fn rule(text: &str) -> std::result::Result<DayRule, Fault> {
    let read = || {
        let lower_case = text.to_ascii_lowercase();
        let mut words = lower_case.split(grammar::is_blank).filter(|it| !it.is_empty()).peekable();
        let weekday = match words.next()? {
            "regular" => None,
            day => {
                let days = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];
                Some(days.iter().position(|known| *known == day)? as u8)
            }
        };
        let most = if weekday.is_some() { 4 } else { 20 };
        let nth = words
            .next()?
            .parse()
            .ok()
            .filter(|nth: &i8| (1..=most).contains(&nth.unsigned_abs()))?;
        let in_month_before = words.next_if_eq(&"month-before").is_some();
        let days_after = match words.next() {
            Some(days) => days
                .parse()
                .ok()
                .filter(|it: &i8| days.starts_with(['+', '-']) && it.unsigned_abs() <= 7)?,
            None => 0,
        };
        words.next().is_none().then_some(DayRule { weekday, nth, in_month_before, days_after })
    };
    read().ok_or_else(|| {
        let remedy =
            "write it like \"thu 3\", \"fri -1\", \"thu 3 +1\" or \"regular -1 month-before\"";
        Fault::new(format!("cannot read the rule {}", Quoted(text)), remedy)
    })
}
