//! Reads the data files, runs the compiler, and writes what the library includes.

use std::{env, error::Error, fmt::Write, fs, path::PathBuf};

use crate::{
    compile::{DataError, Input, Place, Sources, View, sort::sort_by_key},
    emit::{Emit, Statics},
    layout::Tables,
    model::Table,
    names::Index,
};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Of the tables that a user of `Schedule::moex()` links.
const MOST_TABLE_BYTES: usize = 3 << 19;

/// The order in which the markets' folders are read, and so the order of `Instrument::ALL`.
const FOLDERS: [&str; 4] = ["fx", "shares", "futures", "russian-shares"];

pub(crate) fn run() -> Result<()> {
    let mut files = data_files("schedules")?;
    sort_by_key(&mut files, |(path, _)| (folder_rank(path), path.clone()));
    let inputs: Vec<_> = files.iter().map(|(name, text)| Input { name, text }).collect();
    let sources = Sources::default().with_layer(&inputs).map_err(|error| error.to_string())?;

    // By market, and within a market by date.
    let mut editions: Vec<_> = sources.editions.iter().map(|edition| &edition.document).collect();
    sort_by_key(&mut editions, |document| document.market);

    let (mut statics, operated) = (Statics::default(), compile(&sources, &View::Operated)?);
    let names = names(&sources, &mut statics)? + &std::mem::take(&mut statics.code);
    let mut tables = format!(
        "pub(crate) const OPERATED: &Schedule = &Schedule::bundled(None, {});\n",
        operated.emit(&mut statics),
    );
    let bytes = statics.bytes + size_of::<Tables>();
    if bytes > MOST_TABLE_BYTES {
        let problem =
            format!("the tables take {bytes} bytes, over the limit of {MOST_TABLE_BYTES}");
        return Err(problem.into());
    }
    println!("cargo::rustc-env=MOEX_SCHEDULE_TABLE_BYTES={bytes}");

    // A static of their own, which the linker drops from a program that reads no edition as printed.
    writeln!(tables, "pub(crate) static PRINTED: [Schedule; Edition::ALL.len()] = [")?;
    let mut variants = String::new();
    for document in editions {
        let (name, variant) = (document.name(), camel_case(document.name()));
        let view = View::Printed { edition: name.into(), since: sources.next_layer };
        let printed = compile(&sources, &view)?.emit(&mut statics);
        writeln!(tables, "Schedule::bundled(Some(Edition::{variant}), {printed}),")?;
        writeln!(variants, "/// {}.\n{variant} = {name:?},", document.source().citation())?;
    }
    writeln!(tables, "];")?;

    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or("OUT_DIR is not set")?);
    statics.files.iter().try_for_each(|(name, bytes)| fs::write(out.join(name), bytes))?;
    fs::write(out.join("names.rs"), names)?;
    fs::write(out.join("tables.rs"), tables + &statics.code)?;
    fs::write(out.join("editions.rs"), format!("editions! {{\n{variants}}}\n"))?;
    fs::write(out.join("instruments.rs"), constants(&sources)?)?;
    fs::write(out.join("files.rs"), format!("{files:?}"))?;
    Ok(())
}

/// What is a warning in an overlay is an error in the bundled data.
fn compile(sources: &Sources, view: &View) -> Result<Tables> {
    let faults = match sources.compile(view, &Place::whole("schedules")) {
        Ok((tables, warnings)) if warnings.is_empty() => return Ok(tables),
        Ok((_, warnings)) => warnings,
        Err(error) => vec![error],
    };
    Err(faults.iter().map(DataError::to_string).collect::<Vec<_>>().join("\nerror: ").into())
}

/// The statics that symbols and boards are read with, whatever the schedule.
fn names(sources: &Sources, statics: &mut Statics) -> Result<String> {
    fn item<T: Emit>(name: &str, value: &T, statics: &mut Statics) -> String {
        format!("pub(crate) static {name}: {} = {};\n", T::type_name(), value.emit(statics))
    }
    let registry = &sources.registry;
    let bundled = registry.bundled.as_deref().ok_or("no names were read")?;
    let constants = registry.instruments.iter().take(registry.shipped());
    let names: Vec<_> = constants.map(|instrument| &instrument.name).collect();
    let venues: Index<_, _> = sources.venues.clone().into_iter().collect();
    let mut code = String::new();
    writeln!(code, "pub(crate) static NAMES: [&str; {}] = {names:?};", names.len())?;
    code += &item("SYMBOLS", bundled, statics);
    code += &item("SLOTS", &registry.tickers.slots, statics);
    writeln!(code, "pub(crate) static UNCOVERED: &[&str] = &{:?};", sources.uncovered)?;
    writeln!(code, "pub(crate) static FUND_BOARDS: &[&str] = &{:?};", sources.fund_boards)?;
    code += &item("BOARDS", &Table::from(sources.boards.clone()), statics);
    code += &item("VENUES", &venues, statics);
    Ok(code)
}

/// The name and text of every TOML file under a directory.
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
    Ok(files)
}

/// Whatever is in none of the [`FOLDERS`] is read after them.
fn folder_rank(path: &str) -> usize {
    let folder = path.split('/').nth(1);
    FOLDERS.iter().position(|name| Some(*name) == folder).unwrap_or(FOLDERS.len())
}

fn constants(sources: &Sources) -> Result<String> {
    let mut code = String::from("impl Instrument {\n");
    let mut all = Vec::new();
    for (index, instrument) in
        sources.registry.instruments.iter().enumerate().take(sources.registry.shipped())
    {
        let name = &instrument.name;
        let kind = &instrument.kind;
        let what = if kind.currencies.is_empty() {
            format!("a class in the `{}` market", kind.market)
        } else {
            "in the FX and precious metals market".into()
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
