//! A file or standard input, as bytes in which ASCII means ASCII.
//!
//! UTF-16 is turned into UTF-8. Anything else is left alone: what is appended is ASCII, so UTF-8 and
//! Windows-1251 both stay valid without our ever having to tell them apart.

use std::{
    fs::File,
    io::{self, BufRead, BufReader, Cursor, Read, Seek},
    path::Path,
};

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};
use same_file::Handle;

use crate::output::outcome::Failure;

pub const STDIN: &str = "-";
const UTF_8_MARK: &[u8] = "\u{FEFF}".as_bytes();
/// ZIP, which XLSX is, then XLS and gzip.
const NOT_TEXT: [&[u8]; 3] = [b"PK\x03\x04", b"\xD0\xCF\x11\xE0", b"\x1F\x8B"];

/// Puts the path before a failure, unless it stands for standard input.
pub fn failure_in(path: &Path, failure: Failure) -> Failure {
    match path.to_str() {
        Some(STDIN) => failure,
        _ => Failure::new(format!("{}: {failure}", path.display())),
    }
}

pub struct Input {
    pub bytes: Box<dyn Read>,
    /// The byte-order mark that the output starts with. A spreadsheet needs it as much as before.
    pub mark: &'static [u8],
    pub gauge: Option<Gauge>,
}

/// A second handle on the file, which moves as the first is read.
pub struct Gauge(File);

impl Gauge {
    pub fn percent(&mut self) -> Option<u64> {
        (self.0.stream_position().ok()? * 100).checked_div(self.0.metadata().ok()?.len())
    }
}

impl Input {
    pub fn open(path: &Path) -> Result<Self, Failure> {
        if path == Path::new(STDIN) {
            refuse_own_output(Handle::stdin())?;
            return Self::decode(io::stdin(), None);
        }
        let file = File::open(path).map_err(unreadable)?;
        refuse_own_output(file.try_clone().and_then(Handle::from_file))?;
        let gauge = file.try_clone().ok().map(Gauge);
        Self::decode(file, gauge)
    }

    fn decode(source: impl Read + 'static, gauge: Option<Gauge>) -> Result<Self, Failure> {
        let mut source = BufReader::new(source);
        // A pipe may give its first bytes one at a time.
        let mut head = Vec::new();
        source.by_ref().take(4).read_to_end(&mut head).map_err(unreadable)?;
        head.extend(source.buffer());
        source.consume(source.buffer().len());
        if NOT_TEXT.iter().any(|magic| head.starts_with(magic)) {
            return Err(Failure::new("this is a workbook or an archive; save or unpack it as CSV"));
        }
        let (encoding, mark_len) = Encoding::for_bom(&head).unwrap_or_else(|| (unmarked(&head), 0));
        let source = Cursor::new(head.split_off(mark_len)).chain(source);
        let bytes: Box<dyn Read> = match encoding == UTF_8 {
            true => Box::new(source),
            false => Box::new(BufReader::new(Utf16 {
                source,
                decoder: Some(encoding.new_decoder_without_bom_handling()),
                is_damaged: false,
            })),
        };
        Ok(Self { bytes, mark: if mark_len > 0 { UTF_8_MARK } else { &[] }, gauge })
    }
}

/// Rows appended to the input would be read again, until the disk is full. A terminal may be both.
fn refuse_own_output(input: io::Result<Handle>) -> Result<(), Failure> {
    let (Ok(input), Ok(output)) = (input, Handle::stdout()) else { return Ok(()) };
    match input == output && input.as_file().metadata().is_ok_and(|it| it.is_file()) {
        true => {
            Err(Failure::new("the output is the same file as the input; write to another file"))
        }
        false => Ok(()),
    }
}

fn unreadable(error: io::Error) -> Failure {
    Failure::new(format!("cannot read the file: {error}"))
}

/// In UTF-16 every digit and Latin letter has a zero byte, always on the same side.
fn unmarked(head: &[u8]) -> &'static Encoding {
    let zeros = |side| head.iter().skip(side).step_by(2).filter(|byte| **byte == 0).count();
    let is_side = |side: usize| zeros(side) > zeros(1 - side) + head.len() / 16;
    match (is_side(0), is_side(1)) {
        (true, _) => UTF_16BE,
        (_, true) => UTF_16LE,
        _ => UTF_8,
    }
}

struct Utf16<R> {
    source: R,
    /// A decoder must not be used once it has seen the end.
    decoder: Option<Decoder>,
    is_damaged: bool,
}

/// The buffer must have room for a character, which a `BufReader` around it ensures.
impl<R: BufRead> Read for Utf16<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(decoder) = &mut self.decoder {
            let bytes = self.source.fill_buf()?;
            let is_last = bytes.is_empty();
            let (result, read, written) =
                decoder.decode_to_utf8_without_replacement(bytes, buffer, is_last);
            self.source.consume(read);
            self.is_damaged = matches!(result, DecoderResult::Malformed(..));
            if is_last || self.is_damaged {
                self.decoder = None;
            }
            if written > 0 {
                return Ok(written);
            }
        }
        match self.is_damaged {
            true => Err(io::Error::other("its UTF-16 is damaged or cut short")),
            false => Ok(0),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn utf_16_can_be_read_a_byte_at_a_time() {
        let saved: Vec<_> = "\u{FEFF}Дата".encode_utf16().flat_map(u16::to_le_bytes).collect();
        let Ok(mut input) = Input::decode(Cursor::new(saved), None) else { panic!("refused") };
        let mut first = [0];
        input.bytes.read_exact(&mut first).unwrap();
        assert_eq!(first, "Д".as_bytes()[..1]);
    }
}
