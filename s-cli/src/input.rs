//! Takes a file or standard input, and gives its text as UTF-8.
//!
//! A byte-order mark decides the encoding. Without one, a file that is valid UTF-8 is read as UTF-8,
//! and any other by `--encoding`. So one run can mix a Unicode template with a legacy table.
//!
//! The library's decoder cannot serve here. It takes a whole file, while a table has no limit, and it
//! knows only Unicode, because every user of `s!` compiles it.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read, Seek};
use std::path::Path;

use encoding_rs::{Decoder, DecoderResult, Encoding, ISO_2022_JP, UTF_8};

use crate::engine::{FileError, Position, read_with};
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

/// The failure for an error from a file, or from a [`Decoded`] that has come to this line.
pub fn read_failure(name: &str, line: usize, error: &io::Error) -> Failure {
    match error.kind() {
        io::ErrorKind::InvalidData => Failure::Input(format!("{name}:{line}: {error}")),
        _ => Failure::new(name, format_args!("cannot read it: {error}"), "check its path"),
    }
}

/// All of an input's text, which may be at most `limit` bytes long.
pub fn read_text(path: &Path, label: Option<&'static Encoding>, limit: usize) -> Result<String> {
    let name = &name_of(path);
    let input: Box<dyn Read> =
        if is_standard_stream(path) { Box::new(io::stdin()) } else { Box::new(open(path)?) };
    let mut text = String::new();
    let result = read_with(input, limit, |bytes| {
        text.reserve(bytes.len());
        let decoded = Decoded::new(Cursor::new(bytes), label);
        decoded.and_then(|mut decoded| decoded.read_to_string(&mut text)).map_err(FileError::Io)?;
        Ok(std::mem::take(&mut text))
    });
    result.map_err(|error| match error {
        FileError::Io(error) => read_failure(name, line_after(&text), &error),
        _ => Failure::new(name, format_args!("it is larger than {} MiB", limit >> 20), "split it"),
    })
}

pub fn line_after(text: &str) -> usize {
    Position::START.after(text).line as usize
}

/// The first `len` bytes of the text, or fewer if that would cut a character.
pub fn start_of(text: &str, len: usize) -> &str {
    (0..=len.min(text.len())).rev().find_map(|end| text.get(..end)).unwrap_or_default()
}

/// Reads text in any encoding as UTF-8, in constant memory. Bytes that are not text are an error of
/// the kind `InvalidData`, which comes after all the text before them.
pub struct Decoded<R> {
    input: BufReader<R>,
    decoder: Decoder,
    /// Text that is decoded and not yet read.
    ready: Cursor<Vec<u8>>,
    has_ended: bool,
    /// What is wrong with the bytes after that text.
    problem: Option<String>,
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
        let message = "it is a workbook, a document or an archive, and not text; \
            save a table as CSV, and a template as plain text";
        return Err(io::Error::new(io::ErrorKind::InvalidData, message));
    }
    input.rewind()
}

impl<R: Read> Decoded<R> {
    fn of(input: R, encoding: &'static Encoding) -> Self {
        let input = BufReader::with_capacity(CHUNK, input);
        let decoder = encoding.new_decoder();
        Self { input, decoder, ready: Cursor::default(), has_ended: false, problem: None }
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
        let zero = memchr::memchr(0, &text[..written]);
        text.truncate(zero.unwrap_or(written));
        self.ready = Cursor::new(text);
        if zero.is_some() {
            let problem = "it has zero bytes, so it is not text or its encoding is not marked; \
                save it as UTF-8 text, or name its encoding, as in `--encoding utf-16le`";
            self.problem = Some(problem.to_owned());
        } else if let DecoderResult::Malformed(..) = result {
            self.problem = Some(format!(
                "its encoding is not {}; save it as UTF-8, or name its encoding, as in `--encoding windows-1252`",
                self.decoder.encoding().name()
            ));
        }
        Ok(())
    }
}

impl<R: Read> BufRead for Decoded<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        while self.ready.fill_buf()?.is_empty() && !self.has_ended {
            if let Some(problem) = &self.problem {
                return Err(io::Error::new(io::ErrorKind::InvalidData, problem.clone()));
            }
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
