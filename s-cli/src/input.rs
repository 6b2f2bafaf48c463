//! Takes a file or standard input, and gives its text as UTF-8.
//!
//! A byte-order mark decides the encoding. Without one, a file that is valid UTF-8 is read as UTF-8,
//! and any other by `--encoding`. So one run can mix a Unicode template with a legacy table.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read, Seek};
use std::path::Path;

use encoding_rs::{Decoder, DecoderResult, Encoding, ISO_2022_JP, UTF_8};

use crate::failure::{Failure, Result};

const CHUNK: usize = 64 << 10;

/// Whether this is `-`, which stands for standard input or standard output.
pub fn is_standard_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// What messages call an input.
pub fn name_of(path: &Path) -> String {
    if is_standard_stream(path) { "standard input".to_owned() } else { path.display().to_string() }
}

/// Opens an input that will be read several times. A pipe is first copied to a temporary file.
pub fn open_rereadable(path: &Path) -> Result<File> {
    let copy = |input: &mut dyn Read| {
        let mut copy = tempfile::tempfile()?;
        io::copy(input, &mut copy).map(|_| copy)
    };
    let copied = if is_standard_stream(path) {
        copy(&mut io::stdin())
    } else {
        let mut file = open(path)?;
        if file.metadata().is_ok_and(|metadata| metadata.is_file()) {
            return Ok(file);
        }
        copy(&mut file)
    };
    copied.map_err(|error| {
        let cause = format!("cannot copy it to a temporary file: {error}");
        let fix = "give it as a file, or set `TMPDIR` to a folder that has room";
        Failure::new(name_of(path), cause, fix)
    })
}

pub fn open(path: &Path) -> Result<File> {
    File::open(path).map_err(|error| {
        Failure::new(path.display(), format_args!("cannot open it: {error}"), "check its path")
    })
}

/// The failure for an error from a file or from a [`Decoded`].
pub fn read_failure(name: &str, error: &io::Error) -> Failure {
    match error.kind() {
        io::ErrorKind::InvalidData => Failure::Input(format!("{name}:{error}")),
        _ => Failure::new(name, format_args!("cannot read it: {error}"), "check its path"),
    }
}

/// All of an input's text, which may be at most `limit` bytes long.
pub fn read_text(path: &Path, label: Option<&'static Encoding>, limit: usize) -> Result<String> {
    let name = &name_of(path);
    let input: Box<dyn Read> =
        if is_standard_stream(path) { Box::new(io::stdin()) } else { Box::new(open(path)?) };
    // UTF-16 takes at most twice the bytes, and a device may never end.
    let mut bytes = Vec::new();
    let too_many_bytes = 2 * limit + 4;
    let failure = |error| read_failure(name, &error);
    input.take(too_many_bytes as u64).read_to_end(&mut bytes).map_err(failure)?;
    if bytes.len() < too_many_bytes {
        let text = decode(bytes, label).map_err(failure)?;
        if text.len() <= limit {
            return Ok(text);
        }
    }
    Err(Failure::new(name, format_args!("it is larger than {} MiB", limit >> 20), "split it"))
}

/// The first `len` bytes of the text, or fewer if that would cut a character.
pub fn start_of(text: &str, len: usize) -> &str {
    (0..=len.min(text.len())).rev().find_map(|end| text.get(..end)).unwrap_or_default()
}

fn decode(bytes: Vec<u8>, label: Option<&'static Encoding>) -> io::Result<String> {
    // Plain UTF-8 is not copied, since fresh memory is a large part of a big template's cost.
    let bytes = match String::from_utf8(bytes) {
        Ok(text) if label.is_none() && !text.starts_with('\u{feff}') && !text.contains('\0') => {
            return Ok(text);
        }
        Ok(text) => text.into_bytes(),
        Err(error) => error.into_bytes(),
    };
    let mut text = String::new();
    Decoded::new(Cursor::new(bytes), label)?.read_to_string(&mut text)?;
    Ok(text)
}

/// Reads text in any encoding as UTF-8, in constant memory. Bytes that are not text are an error of
/// the kind `InvalidData`, whose message starts with the line.
pub struct Decoded<R> {
    input: BufReader<R>,
    decoder: Decoder,
    /// Text that is decoded and not yet read.
    ready: Cursor<Vec<u8>>,
    has_ended: bool,
    /// The line feeds and the carriage returns so far. A file uses one kind or both at each line.
    line_ends: [usize; 2],
}

impl<R: Read + Seek> Decoded<R> {
    pub fn new(mut input: R, label: Option<&'static Encoding>) -> io::Result<Self> {
        input.rewind()?;
        refuse_workbook(&mut input)?;
        let encoding = match label {
            // This encoding uses only ASCII bytes, so it would always pass for UTF-8.
            Some(label) if label == ISO_2022_JP => label,
            Some(label)
                if io::copy(&mut Decoded::of(&mut input, UTF_8), &mut io::sink()).is_err() =>
            {
                label
            }
            _ => UTF_8,
        };
        input.rewind()?;
        Ok(Self::of(input, encoding))
    }
}

/// Excel, Word and LibreOffice save a zip archive, or in older versions a compound file.
fn refuse_workbook(input: &mut (impl Read + Seek)) -> io::Result<()> {
    let mut start = Vec::new();
    input.by_ref().take(8).read_to_end(&mut start)?;
    if start.starts_with(b"PK\x03\x04") || start == b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" {
        let message = "1: it is a workbook, a document or an archive, and not text; \
            save a table as CSV, and a template as plain text";
        return Err(io::Error::new(io::ErrorKind::InvalidData, message));
    }
    input.rewind()
}

impl<R: Read> Decoded<R> {
    fn of(input: R, encoding: &'static Encoding) -> Self {
        let input = BufReader::with_capacity(CHUNK, input);
        let decoder = encoding.new_decoder();
        Self { input, decoder, ready: Cursor::default(), has_ended: false, line_ends: [0; 2] }
    }

    fn decode_more(&mut self) -> io::Result<()> {
        let bytes = self.input.fill_buf()?;
        let mut text = std::mem::take(&mut self.ready).into_inner();
        text.resize(CHUNK, 0);
        let (result, read, written) =
            self.decoder.decode_to_utf8_without_replacement(bytes, &mut text, bytes.is_empty());
        self.has_ended = bytes.is_empty() && result == DecoderResult::InputEmpty;
        self.input.consume(read);
        // UTF-16 without a byte-order mark is often valid UTF-8, with a zero beside each letter.
        let zero = text[..written]
            .contains(&0)
            .then(|| text.iter().take_while(|&&byte| byte != 0).count());
        text.truncate(zero.unwrap_or(written));
        for (count, line_end) in self.line_ends.iter_mut().zip([b'\n', b'\r']) {
            *count += count_of(line_end, &text);
        }
        self.ready = Cursor::new(text);
        let problem = if zero.is_some() {
            "it has zero bytes, so it is not text or its encoding is not marked; \
            save it as UTF-8 text, or name its encoding, as in `--encoding utf-16le`"
                .to_owned()
        } else if let DecoderResult::Malformed(..) = result {
            format!(
                "its encoding is not {}; save it as UTF-8, or name its encoding, as in `--encoding windows-1252`",
                self.decoder.encoding().name()
            )
        } else {
            return Ok(());
        };
        let line = 1 + self.line_ends[0].max(self.line_ends[1]);
        Err(io::Error::new(io::ErrorKind::InvalidData, format!("{line}: {problem}")))
    }
}

/// Counts in runs whose sum fits a byte, which lets the compiler compare many bytes at once.
fn count_of(wanted: u8, bytes: &[u8]) -> usize {
    let in_run = |run: &[u8]| run.iter().map(|&byte| u8::from(byte == wanted)).sum::<u8>();
    bytes.chunks(128).map(|run| usize::from(in_run(run))).sum()
}

impl<R: Read> BufRead for Decoded<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        while self.ready.fill_buf()?.is_empty() && !self.has_ended {
            self.decode_more()?;
        }
        self.ready.fill_buf()
    }

    fn consume(&mut self, len: usize) {
        self.ready.consume(len);
    }
}

impl<R: Read> Read for Decoded<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        self.fill_buf()?;
        self.ready.read(out)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_limit_counts_the_text_and_not_its_encoding() {
        let file = tempfile::NamedTempFile::new().unwrap();
        let limit = 10;
        for (text, fits) in
            [("a".repeat(limit), true), ("a".repeat(limit + 1), false), ("a".repeat(99), false)]
        {
            let marked = format!("\u{feff}{text}");
            let utf16 = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
            for bytes in [utf16, marked.into_bytes(), text.clone().into_bytes()] {
                std::fs::write(&file, bytes).unwrap();
                assert_eq!(read_text(file.path(), None, limit).ok(), fits.then(|| text.clone()));
            }
        }
        // Cut off at the limit, this would end in half a character.
        std::fs::write(&file, format!("a{}", "é".repeat(99))).unwrap();
        let failure = read_text(file.path(), None, limit).unwrap_err();
        assert!(format!("{failure:?}").contains("larger than"));
    }
}
