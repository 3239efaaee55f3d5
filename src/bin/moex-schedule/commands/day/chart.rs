//! Spans drawn as bars on a time axis.

use anstyle::{AnsiColor, Style};
use moex_schedule::{Phase, Span};

use crate::output::moscow::Clock;

/// Whole hours of the day, each a whole number of columns wide.
#[derive(Debug, Clone, Copy)]
pub struct Axis {
    first_hour: u32,
    last_hour: u32,
    columns_per_hour: u32,
}

impl Axis {
    /// From the hour before anything happens to the hour after, or the whole day if nothing does.
    pub fn around(spans: impl Iterator<Item = Span> + Clone, width: usize) -> Self {
        let active = spans.filter(|span| span.phase() != Phase::Closed);
        let start = active.clone().map(|span| Clock::of(span.start().time())).min();
        let end = active.map(|span| Clock::of_end(span.end().time())).max();
        let first_hour = start.map_or(0, |start| start.0.saturating_sub(1) / Clock::HOUR);
        let last_hour = end.map_or(Clock::END.0, |end| Clock::END.0.min(end.0 + Clock::HOUR));
        let last_hour = last_hour / Clock::HOUR;
        // The last hour's label hangs over the end.
        let columns_per_hour = (width as u32 - 2) / (last_hour - first_hour);
        Self { first_hour, last_hour, columns_per_hour }
    }

    pub fn labels(self) -> String {
        let width = self.columns_per_hour as usize;
        let label = |hour| format!("{:width$}", format!("{hour:02}"));
        let labels: String = (self.first_hour..self.last_hour).map(label).collect();
        format!("{labels}{:02}", self.last_hour)
    }

    pub fn ruler(self) -> String {
        let hour = format!("┬{}", "─".repeat(self.columns_per_hour as usize - 1));
        hour.repeat((self.last_hour - self.first_hour) as usize) + "┬"
    }

    pub fn bar(self, spans: impl Iterator<Item = Span>) -> String {
        let spans: Vec<_> = spans.collect();
        let edges = self.edges(&spans);
        let widths = edges.iter().zip(&edges[1..]).map(|(start, end)| end - start);
        spans.iter().zip(widths).map(|(span, width)| swatch(span.phase(), width)).collect()
    }

    /// The column at which each span starts, and the one at which the last ends.
    ///
    /// Every span gets a column, even if it lasts a second. The room is taken from before the first
    /// trading or from after the span, so that bars which open together line up.
    fn edges(self, spans: &[Span]) -> Vec<usize> {
        let starts = spans.iter().map(|span| Clock::of(span.start().time()));
        let mut edges: Vec<_> = starts.chain([Clock::END]).map(|time| self.column(time)).collect();
        let (last, width) = (spans.len(), self.column(Clock::END));
        let pull_back = |edges: &mut [usize], from: usize| {
            for index in (1..from).rev() {
                edges[index] = edges[index].min(edges[index + 1].saturating_sub(1));
            }
        };
        pull_back(
            &mut edges,
            spans.iter().position(|span| span.phase() == Phase::Trading).unwrap_or(0),
        );
        for index in 1..last {
            edges[index] = edges[index].max(edges[index - 1] + 1);
        }
        edges[last] = width;
        pull_back(&mut edges, last);
        edges
    }

    fn column(self, time: Clock) -> usize {
        let (start, end) = (self.first_hour * Clock::HOUR, self.last_hour * Clock::HOUR);
        let seconds = time.0.clamp(start, end) - start;
        ((seconds * self.columns_per_hour + Clock::HOUR / 2) / Clock::HOUR) as usize
    }
}

/// Each phase has a sign of its own, so that colour is never needed.
pub fn swatch(phase: Phase, width: usize) -> String {
    let (sign, style) = match phase {
        Phase::Trading => ("█", AnsiColor::Green.on_default()),
        Phase::OpeningAuction => ("a", AnsiColor::Yellow.on_default().bold()),
        Phase::OpeningAuctionRandomEnd => ("r", AnsiColor::Magenta.on_default().bold()),
        Phase::ClosingAuction => ("c", AnsiColor::Cyan.on_default().bold()),
        Phase::MaintenanceBreak => ("!", AnsiColor::Red.on_default().bold()),
        Phase::Clearing => ("=", AnsiColor::Blue.on_default().bold()),
        Phase::Closed => ("·", Style::new().dimmed()),
        Phase::Suspended => ("x", AnsiColor::Red.on_default()),
        _ => ("?", Style::new()),
    };
    format!("{style}{}{style:#}", sign.repeat(width))
}
