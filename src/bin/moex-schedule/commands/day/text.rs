//! A day as a page of text: the picture, then each mode in figures, then the sources.

use std::{collections::BTreeSet, fmt};

use moex_schedule::Phase;
use time::{Date, OffsetDateTime};

use super::{
    ModeDay, Overview,
    chart::{Axis, swatch},
};
use crate::output::{
    life,
    moscow::Clock,
    page::{HEADING, INDENT, WIDTH, wrapped},
    terms::{Arrival, Sitting},
};

impl fmt::Display for Overview<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { instrument, date, rows, not_covered, last_trade, admission } = self;
        writeln!(
            f,
            "{HEADING}{instrument}{HEADING:#} on {} {date}, Moscow time\n",
            date.weekday()
        )?;
        let stopped = rows.first().filter(|row| life::is_stopped(&row.day));
        let stops: Vec<_> = stopped.iter().flat_map(|row| row.day.explanation().facts()).collect();
        for fact in &stops {
            wrapped(f, "", &format!("symbol: {}", life::phrase(*fact)))?;
        }
        life::write_last_trade(f, *last_trade)?;
        if let Some(assumed) = admission {
            wrapped(f, "", &format!("admission: {assumed}"))?;
        }
        if !stops.is_empty() || last_trade.is_some() || admission.is_some() {
            writeln!(f)?;
        }
        let (listed, unlisted): (Vec<_>, Vec<_>) = rows.iter().partition(|row| row.is_listed());
        if listed.is_empty() && not_covered.is_empty() {
            writeln!(f, "{} in every mode on this date\n", Phase::NotListed)?;
            return sources(f, &unlisted);
        }
        if !listed.is_empty() {
            picture(f, &listed)?;
        }
        listed.iter().try_for_each(|row| figures(f, row))?;
        if !unlisted.is_empty() {
            wrapped(f, "", &format!("{}: {}", Phase::NotListed, modes(&unlisted)))?;
        }
        if !not_covered.is_empty() {
            let modes: Vec<_> = not_covered.iter().map(|(mode, _)| mode.as_str()).collect();
            let remedy = "the hours are not known, and an overlay can give them";
            wrapped(f, "", &format!("not covered: {}; {remedy}", modes.join(", ")))?;
        }
        writeln!(f)?;
        reports(f, &listed)?;
        sources(f, if listed.is_empty() { &unlisted } else { &listed })
    }
}

fn picture(f: &mut fmt::Formatter<'_>, rows: &[&ModeDay<'_>]) -> fmt::Result {
    let spans = rows.iter().flat_map(|row| row.day.spans());
    let axis = Axis::around(spans.clone(), WIDTH - INDENT.len());
    writeln!(f, "{INDENT}{}\n{INDENT}{}", axis.labels(), axis.ruler())?;
    for row in rows {
        writeln!(f, "{}\n{INDENT}{}", row.mode, axis.bar(row.day.spans()))?;
    }
    writeln!(f)?;
    legend(f, spans.map(|span| span.phase()).collect())
}

fn legend(f: &mut fmt::Formatter<'_>, phases: BTreeSet<Phase>) -> fmt::Result {
    let mut column = 0;
    for phase in phases {
        let width = INDENT.len() + "x ".len() + phase.as_str().len();
        if column + width > WIDTH {
            writeln!(f)?;
            column = 0;
        }
        write!(f, "{INDENT}{} {phase}", swatch(phase, 1))?;
        column += width;
    }
    writeln!(f, "\n")
}

fn figures(f: &mut fmt::Formatter<'_>, row: &ModeDay<'_>) -> fmt::Result {
    writeln!(f, "{HEADING}{}{HEADING:#}", row.mode)?;
    if let Some(phase) = row.all_day() {
        let cause = row.day.explanation().closure().map(|closure| format!(": {closure}"));
        wrapped(f, INDENT, &format!("{phase} all day{}", cause.unwrap_or_default()))?;
    } else {
        let spans: Vec<_> = row.day.spans().collect();
        for (index, span) in spans.iter().enumerate() {
            let is_night =
                span.phase() == Phase::Closed && (index == 0 || index + 1 == spans.len());
            if !is_night {
                writeln!(f, "{INDENT}{}  {}", interval(span.start(), span.end()), span.phase())?;
            }
        }
    }
    for (kind, offer) in row.cut_offs() {
        wrapped(f, INDENT, &format!("cut-off by {kind}: {offer}"))?;
    }
    for stretch in &row.sessions {
        let Sitting { session, trade_date, codes } = stretch.value;
        let codes = match codes {
            Some(codes) if codes.is_empty() => String::new(),
            Some(codes) => format!(": {codes}"),
            None => ": codes not covered".into(),
        };
        let hours = interval(stretch.start, stretch.end);
        let booked = match trade_date {
            Some(date) if date == row.day.date() => String::new(),
            Some(date) => format!(", trade date {date}"),
            None => ", trade date not covered".into(),
        };
        wrapped(f, INDENT, &format!("{session} session {hours}{booked}{codes}"))?;
    }
    extracts(f, row)
}

fn extracts(f: &mut fmt::Formatter<'_>, row: &ModeDay<'_>) -> fmt::Result {
    let date = row.day.date();
    for stretch in &row.extracts.usual {
        let hours = interval(stretch.start, stretch.end);
        wrapped(f, INDENT, &format!("extract of trades {hours}: {}", due(stretch.value, date)))?;
    }
    for (end, extract) in &row.extracts.after_early_end {
        let (end, due) = (Clock::of(*end), due(Arrival::At(*extract), date));
        wrapped(f, INDENT, &format!("extract after an early end at {end}: {due}"))?;
    }
    row.extracts.after_notice.iter().try_for_each(|wait| {
        wrapped(f, INDENT, &format!("extract after a notice of early settlement: {wait} later"))
    })
}

fn due(due: Arrival, today: Date) -> String {
    let when = match due {
        Arrival::At(extract) if extract.at().date() == today => {
            Clock::of(extract.at().time()).to_string()
        }
        Arrival::At(extract) => dated(extract.at()),
        Arrival::AtOnce => "the trade itself".into(),
        Arrival::NotCovered => "a business day that is not covered".into(),
    };
    format!("{} {when}{}", due.timing(), if due.is_inferred() { " (inferred)" } else { "" })
}

fn dated(instant: OffsetDateTime) -> String {
    format!("{} {}", instant.date(), Clock::of(instant.time()))
}

/// They belong to the edition, so every mode that is open has the same.
fn reports(f: &mut fmt::Formatter<'_>, rows: &[&ModeDay<'_>]) -> fmt::Result {
    let lines = |row: &&ModeDay<'_>| {
        let Ok(reports) = row.day.reports() else {
            return vec!["not covered: they come on a business day past the coverage".into()];
        };
        let lines = reports.map(|(report, by)| {
            let asked = if report.is_on_request() { ", on request" } else { "" };
            format!("{report} by {}{asked}", dated(by))
        });
        lines.collect::<Vec<String>>()
    };
    let Some(lines) = rows.iter().map(lines).find(|lines| !lines.is_empty()) else { return Ok(()) };
    writeln!(f, "{HEADING}Reports{HEADING:#}")?;
    lines.iter().try_for_each(|line| wrapped(f, INDENT, line))?;
    writeln!(f)
}

fn interval(start: OffsetDateTime, end: OffsetDateTime) -> String {
    format!(
        "{}-{}",
        Clock::of(start.time()).with_seconds(),
        Clock::of_end(end.time()).with_seconds()
    )
}

/// The modes mostly share their sources, so each line comes once, and names its modes if not all.
fn sources(f: &mut fmt::Formatter<'_>, rows: &[&ModeDay<'_>]) -> fmt::Result {
    let mut lines: Vec<(String, Vec<&ModeDay<'_>>)> = Vec::new();
    for row in rows {
        // A new line goes before the next known one, which keeps each explanation's own order.
        let mut place = lines.len();
        for line in row.day.explanation().to_string().lines().rev() {
            match lines.iter().position(|(known, _)| known == line) {
                Some(known) => place = known,
                None => lines.insert(place, (line.into(), Vec::new())),
            }
            lines[place].1.push(row);
        }
    }
    writeln!(f, "{HEADING}Sources{HEADING:#}")?;
    for (line, users) in &lines {
        if users.len() < rows.len() {
            wrapped(f, INDENT, &format!("{line} [{}]", modes(users)))?;
        } else {
            wrapped(f, INDENT, line)?;
        }
    }
    Ok(())
}

fn modes(rows: &[&ModeDay<'_>]) -> String {
    rows.iter().map(|row| row.mode.as_str()).collect::<Vec<_>>().join(", ")
}
