//! A user's file laid over a schedule, through the compiler that built the bundled ones.

mod bounds;
mod decode;
#[cfg(test)]
mod tests;

use std::{collections::HashSet, fs::File, io::Read, path::Path, sync::Arc};

use once_cell::sync::OnceCell;

use crate::{
    compile::{DataError, Input, LAYERS, Layer, Place, Sources, View},
    tables::{Edition, Overlaid, OverlayWarning, Recipe, Schedule, reported},
    text::Quoted,
};

const MOST_BYTES: usize = 4 << 20;

/// Why an overlay was refused. It displays as `file:line: problem; remedy`.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct OverlayError(Box<DataError>);

reported!(OverlayError);

impl OverlayError {
    fn new(error: DataError) -> Self {
        Self(Box::new(error))
    }
}

impl Schedule {
    /// A new schedule: this one with an overlay laid over it. It needs the `overlay` feature.
    ///
    /// `name` is for messages. `contents` is TOML in UTF-8, UTF-16 or Windows-1251; the crate's
    /// `docs/overlays.md` gives the format and the limits. Overlays stack, and the later one wins. To
    /// reload a file, lay it over the bundled schedule again and drop the old result.
    ///
    /// ```
    /// use moex_schedule::{Instrument, Mode, Phase, Schedule};
    /// use time::macros::datetime;
    ///
    /// let schedule = Schedule::moex().with_overlay("notice.toml", r#"
    ///     format = 1
    ///     source = "the exchange's notice"
    ///     evidence = "announced"
    ///
    ///     [[amendment]]
    ///     summary = "A short day"
    ///     on = 2026-12-30
    ///     market = "fx"
    ///     closes-by = "15:00"
    /// "#)?;
    /// let at = datetime!(2026-12-30 16:00 +3);
    /// assert_eq!(schedule.phase_at(Instrument::CNYRUB_TOM, Mode::Main, at), Ok(Phase::Closed));
    /// # Ok::<(), moex_schedule::OverlayError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the overlay is malformed, contradicts itself or is beyond a limit. This schedule is never
    /// changed. A fault that depends on the data beneath the file is no error: read
    /// [`warnings`](Self::warnings) after every load.
    pub fn with_overlay(
        &self,
        name: &str,
        contents: impl AsRef<[u8]>,
    ) -> Result<Self, OverlayError> {
        self.lay(name, contents.as_ref()).map_err(OverlayError::new)
    }

    /// As [`with_overlay`](Self::with_overlay), from a file. It needs the `overlay` feature.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, or is refused.
    pub fn with_overlay_file(&self, path: impl AsRef<Path>) -> Result<Self, OverlayError> {
        let name = path.as_ref().to_string_lossy();
        let mut contents = Vec::new();
        let read = |file: File| file.take(MOST_BYTES as u64 + 1).read_to_end(&mut contents);
        File::open(&path).and_then(read).map_err(|error| {
            let problem = format!("cannot read the file: {error}");
            OverlayError::new(Place::whole(&name).error(problem, "check the path"))
        })?;
        self.with_overlay(&name, contents)
    }

    /// What looks wrong in this schedule's overlays, in the order of the files and their lines. It
    /// needs the `overlay` feature.
    ///
    /// An amendment that changes nothing, or that shuts or reopens rows by accident, gives a warning
    /// and not an error. A later release may change the data beneath a stored file, and the file must
    /// still load then.
    ///
    /// ```
    /// let schedule = moex_schedule::Schedule::moex().with_overlay("notice.toml", r#"
    ///     format = 1
    ///     source = "the exchange's notice"
    ///     evidence = "announced"
    ///
    ///     [[amendment]]
    ///     summary = "A longer day, with the key that can only shorten one"
    ///     on = 2026-12-29
    ///     instruments = ["CNYRUB_TOM"]
    ///     modes = ["main"]
    ///     closes-by = "23:50"
    /// "#)?;
    /// let [warning] = schedule.warnings() else { panic!() };
    /// assert_eq!(warning.line(), Some(6));
    /// assert!(warning.remedy().contains("use `closes`"));
    /// # Ok::<(), moex_schedule::OverlayError>(())
    /// ```
    pub fn warnings(&self) -> &[OverlayWarning] {
        self.overlaid.as_ref().map_or(&[], |it| &it.warnings)
    }

    /// As [`Schedule::edition`], for any of this schedule's [`documents`](Self::documents) and with its
    /// calendars. An overlay's edition is covered from its start. It needs the `overlay` feature.
    ///
    /// # Errors
    ///
    /// If there is no edition of that name.
    pub fn as_printed(&self, edition: &str) -> Result<Self, OverlayError> {
        let place = Place::whole("the schedule");
        let printed = self.recipe().and_then(|Recipe { sources, .. }| {
            let edition = sources.edition(edition).ok_or_else(|| {
                let remedy = format!("use one of {}", sources.edition_names());
                place.error(format!("unknown edition {}", Quoted(edition)), remedy)
            })?;
            let view = View::Printed {
                edition: edition.document.name().into(),
                since: sources.next_layer,
            };
            self.compile(Recipe { sources, view }, None, &place)
        });
        printed.map_err(OverlayError::new)
    }

    fn lay(&self, name: &str, contents: &[u8]) -> Result<Self, DataError> {
        let place = Place::whole(name);
        if contents.len() > MOST_BYTES {
            let problem = format!("the file is larger than the limit of {} MiB", MOST_BYTES >> 20);
            return Err(place.error(problem, "check that it is an overlay, or split it"));
        }
        let text = decode::text(contents).map_err(|fault| fault.at(&place))?;
        let Recipe { sources, view } = self.recipe()?;
        LAYERS.check(sources.next_layer.0, &place)?;
        let sources = sources.with_layer(&[Input { name, text: &text }])?;
        self.compile(Recipe { sources, view }, self.edition, &place)
    }

    /// The new schedule keeps the warnings of this one.
    fn compile(
        &self,
        recipe: Recipe,
        edition: Option<Edition>,
        place: &Place,
    ) -> Result<Self, DataError> {
        let (tables, found) = recipe.sources.compile(&recipe.view, place)?;
        // Every later layer finds a fault of the coverage again, and has no line to report it at.
        let old: HashSet<_> = self.warnings().iter().map(|it| &it.0).collect();
        let is_repeat = |new: &DataError| match new.place.line {
            Some(_) => old.contains(new),
            None => old.iter().any(|old| old.fault == new.fault),
        };
        let found = found.into_iter().filter(|new| !is_repeat(new)).map(OverlayWarning);
        let warnings = self.warnings().iter().cloned().chain(found).collect();
        Ok(Self { tables, edition, overlaid: Some(Arc::new(Overlaid { recipe, warnings })) })
    }

    fn recipe(&self) -> Result<Recipe, DataError> {
        if let Some(overlaid) = &self.overlaid {
            return Ok(overlaid.recipe.clone());
        }
        let printed =
            |edition: Edition| View::Printed { edition: edition.to_string(), since: Layer(1) };
        Ok(Recipe {
            sources: bundled_sources()?,
            view: self.edition.map_or(View::Operated, printed),
        })
    }
}

static FILES: &[(&str, &str)] = &include!(concat!(env!("OUT_DIR"), "/files.rs"));

/// The bundled files are parsed once, when the first overlay is loaded.
fn bundled_sources() -> Result<Sources, DataError> {
    static PARSED: OnceCell<Sources> = OnceCell::new();
    let parse = || {
        let inputs: Vec<_> = FILES.iter().map(|(name, text)| Input { name, text }).collect();
        Sources::default().with_layer(&inputs)
    };
    PARSED.get_or_try_init(parse).cloned()
}
