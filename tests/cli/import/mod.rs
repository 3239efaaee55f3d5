//! `import`, on made-up files of the shapes that the exchange serves.

mod calendar;
mod complete;
mod edges;
mod forms;
mod futures;
mod refusals;
mod shares;

use moex_schedule::{Mode, Phase, Schedule};
use time::{
    OffsetDateTime, PrimitiveDateTime, format_description::well_known::Iso8601, macros::offset,
};

use crate::run::{Run, command, file};

/// One block of a response. Each row has its cells with `;` between them.
struct Table {
    name: &'static str,
    header: &'static str,
    rows: Vec<String>,
}

impl Table {
    fn new(name: &'static str, header: &'static str, rows: &[impl ToString]) -> Self {
        Self { name, header, rows: rows.iter().map(ToString::to_string).collect() }
    }

    fn csv(&self) -> String {
        format!("{}\n\n{}\n{}\n\n", self.name, self.header, self.rows.join("\n"))
    }
}

fn rates(rows: &[impl ToString]) -> Table {
    Table::new("rates", "SECID;PRIMARY_BOARDID;MORNINGSESSION;EVENINGSESSION;WEEKENDSESSION", rows)
}

fn contracts(rows: &[impl ToString]) -> Table {
    Table::new("securities", "SECID;SHORTNAME;LASTTRADEDATE", rows)
}

fn days_of_one_market(rows: &[impl ToString]) -> Table {
    Table::new("off_days", "tradedate;is_traded;trade_session_date;reason", rows)
}

fn import(input: impl AsRef<[u8]>, options: &str) -> Run {
    Run::of(command(&format!("import - {options}")).stdin(file(input).into_file()))
}

/// The bundled schedule under the overlays of some mornings.
#[derive(Default)]
struct Stack {
    overlays: Vec<String>,
}

impl Stack {
    fn run(&self, input: impl AsRef<[u8]>, options: &str) -> Run {
        let files: Vec<_> = self.overlays.iter().map(file).collect();
        let beneath = files.iter().map(|file| format!(" --overlay {}", file.path().display()));
        import(input, &(options.to_owned() + &beneath.collect::<String>()))
    }

    #[track_caller]
    fn add(&mut self, table: &Table, options: &str) -> Run {
        let run = self.run(table.csv(), options);
        self.overlays.push(run.answer().into());
        run
    }

    #[track_caller]
    fn load(&self) -> Schedule {
        let mut schedule = Schedule::moex().clone();
        for overlay in &self.overlays {
            schedule = schedule.with_overlay("import", overlay).unwrap();
        }
        assert!(schedule.warnings().is_empty(), "{:?}", schedule.warnings());
        schedule
    }
}

#[track_caller]
fn imported(table: &Table, options: &str) -> (Schedule, Run) {
    let mut stack = Stack::default();
    let run = stack.add(table, options);
    (stack.load(), run)
}

fn moscow(time: &str) -> OffsetDateTime {
    PrimitiveDateTime::parse(time, &Iso8601::DEFAULT).unwrap().assume_offset(offset!(+3))
}

/// Each line is a symbol, a Moscow time, and its phase or `not-covered`.
#[track_caller]
fn assert_phases(schedule: &Schedule, lines: &str) {
    for line in lines.lines().map(str::trim).filter(|line| !line.is_empty()) {
        let [symbol, time, expected] = line.split_whitespace().collect::<Vec<_>>()[..] else {
            panic!("{line} should have three words");
        };
        let phase =
            schedule.phase_at(schedule.instrument(symbol).unwrap(), Mode::Main, moscow(time));
        assert_eq!(phase.map_or("not-covered", Phase::as_str), expected, "{line}");
    }
}

/// Compares every span with the bundled data's, on each day from the start of coverage.
#[track_caller]
fn assert_unchanged_before(schedule: &Schedule, time: &str, symbols: &[&str]) {
    let spans = |schedule: &Schedule, symbol, date| {
        let day = schedule.day(schedule.instrument(symbol).unwrap(), Mode::Main, date).ok()?;
        Some(day.spans().map(|span| (span.phase(), span.start())).collect::<Vec<_>>())
    };
    let mut date = moscow("2019-10-21T00:00").date();
    while date < moscow(time).date() {
        for symbol in symbols {
            let before = spans(Schedule::moex(), symbol, date);
            assert_eq!(spans(schedule, symbol, date), before, "{symbol} on {date}");
        }
        date = date.next_day().unwrap();
    }
}

#[track_caller]
fn assert_notes(run: &Run, words: &str) {
    assert!(run.stderr.contains(words), "{run:?}");
}
