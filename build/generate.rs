//! Reads the data files, runs the compiler, and writes what the library includes.

use std::{env, error::Error, fmt::Write, fs, path::PathBuf};

use crate::{
    compile::{DataError, Input, Place, Sources, View},
    emit::{Emit, Statics},
    layout::{MINUTES_PER_DAY, ProfileId, Tables},
    model::{Market, Table},
};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const MOST_TABLE_BYTES: usize = 512 * 1024;

pub(crate) fn run() -> Result<()> {
    let files = data_files("schedules")?;
    let inputs: Vec<_> = files.iter().map(|(name, text)| Input { name, text }).collect();
    let describe = |error: DataError| error.to_string();
    let sources = Sources::default().with_layer(&inputs).map_err(describe)?;
    let compile = |view| sources.compile(&view, &Place::whole("schedules")).map_err(describe);

    // By market, and within a market by date.
    let mut editions: Vec<_> = sources.editions.iter().map(|edition| &edition.document).collect();
    editions.sort_by_key(|document| document.market);

    let printed = |name: &str| View::Printed { edition: name.into(), since: sources.next_layer };
    let views = std::iter::once(View::Operated).chain(editions.iter().map(|it| printed(it.name())));
    let mut schedules: Vec<_> = views.map(compile).collect::<std::result::Result<_, _>>()?;
    share_profiles(&mut schedules);

    let mut statics = Statics::default();
    let mut tables = format!(
        "pub(crate) const OPERATED: &Schedule = &Schedule::bundled(None, {});\n\
         pub(crate) static SYMBOLS: Symbols = {};\n\
         pub(crate) static PRINTED: [Schedule; Edition::ALL.len()] = [\n",
        schedules[0].emit(&mut statics),
        schedules[0].symbols.emit(&mut statics),
    );
    let mut variants = String::new();
    for (document, printed) in editions.iter().zip(&schedules[1..]) {
        let (name, variant) = (document.name(), camel_case(document.name()));
        let printed = printed.emit(&mut statics);
        writeln!(tables, "Schedule::bundled(Some(Edition::{variant}), {printed}),")?;
        writeln!(variants, "/// {}.\n{variant} = {name:?},", document.source().citation())?;
    }
    writeln!(tables, "];")?;

    let instruments = &sources.registry.instruments;
    let names: Vec<_> = instruments.iter().map(|instrument| &instrument.name).collect();
    writeln!(tables, "pub(crate) static NAMES: [&str; {}] = {names:?};", names.len())?;
    let boards = Table::from(sources.boards.clone()).emit(&mut statics);
    writeln!(tables, "pub(crate) static BOARDS: Table<BoardEntry> = {boards};")?;

    let bytes = statics.bytes + size_of_val(&schedules[..]);
    if bytes > MOST_TABLE_BYTES {
        return Err(
            format!("the tables take {bytes} bytes, over the limit of {MOST_TABLE_BYTES}").into()
        );
    }
    println!("cargo::rustc-env=MOEX_SCHEDULE_TABLE_BYTES={bytes}");

    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or("OUT_DIR is not set")?);
    fs::write(out.join("tables.rs"), tables + &statics.code)?;
    fs::write(out.join("editions.rs"), format!("editions! {{\n{variants}}}\n"))?;
    fs::write(out.join("instruments.rs"), constants(&sources)?)?;
    fs::write(out.join("files.rs"), format!("{files:?}"))?;
    Ok(())
}

/// Gives all schedules one list of day profiles. Most are common, and they are most of the bytes.
fn share_profiles(schedules: &mut [Tables]) {
    let (mut profiles, mut minutes) = (Vec::new(), Vec::new());
    for tables in schedules.iter_mut() {
        let mut ids = Vec::new();
        for (hours, bytes) in tables.profiles.iter().zip(tables.minutes.chunks(MINUTES_PER_DAY)) {
            let index = profiles.iter().position(|known| known == hours).unwrap_or_else(|| {
                profiles.push(hours.clone());
                minutes.extend(bytes);
                profiles.len() - 1
            });
            ids.push(ProfileId::new(index));
        }
        for cell in tables.cells.to_mut() {
            cell.profiles = cell.profiles.map(|id| ids[id.index()]);
        }
    }
    for tables in schedules {
        (tables.profiles, tables.minutes) = (profiles.clone().into(), minutes.clone().into());
    }
}

/// The name and text of every TOML file under a directory, in the order of their paths.
fn data_files(directory: &str) -> Result<Vec<(String, String)>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(directory)? {
        let entry = entry?;
        let path = format!("{directory}/{}", entry.file_name().to_string_lossy());
        if entry.path().is_dir() {
            files.extend(data_files(&path)?);
        } else if path.ends_with(".toml") {
            let text = fs::read_to_string(&path).map_err(|error| format!("{path}: {error}"))?;
            files.push((path, text));
        }
    }
    files.sort();
    Ok(files)
}

fn constants(sources: &Sources) -> Result<String> {
    let mut code = String::from("impl Instrument {\n");
    let mut all = Vec::new();
    for (index, instrument) in sources.registry.instruments.iter().enumerate() {
        let name = &instrument.name;
        let what = match instrument.market() {
            Market::Fx => "in the FX and precious metals market",
            Market::Shares => "a class of international shares",
        };
        let constant = name.to_ascii_uppercase().replace(['-', '.'], "_");
        writeln!(
            code,
            "/// `{name}`, {what}.\npub const {constant}: Self = Self::bundled({index});"
        )?;
        all.push(format!("Self::{constant}"));
    }
    writeln!(code, "/// Every instrument that has a constant. Later releases may add more.")?;
    writeln!(code, "pub const ALL: &'static [Self] = &[{}];\n}}", all.join(", "))?;
    Ok(code)
}

fn camel_case(name: &str) -> String {
    let capital = |word: &str| {
        word.get(..1).unwrap_or_default().to_uppercase() + word.get(1..).unwrap_or_default()
    };
    name.split('-').map(capital).collect()
}
