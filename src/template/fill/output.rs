//! Where filled text goes, and how much of it there may be.

use std::io;

use crate::template::body::Body;
use crate::template::{Error, MAX_OUTPUT_SIZE, MAX_TEMPLATE_SIZE};

/// How much text collects before it goes to a writer.
const CHUNK: usize = 16 << 10;

pub struct Output<'w> {
    pub body: Body,
    /// Up to this length, the text needs no attention.
    threshold: usize,
    limit: usize,
    writer: Option<&'w mut dyn io::Write>,
    /// The bytes that count towards the limit, but are written or set aside.
    elsewhere: usize,
    /// How many bodies are set aside. While any is, the text is not for the writer.
    aside: usize,
}

#[inline]
fn size(body: &Body) -> usize {
    body.text.len() + body.spellings.len()
}

impl<'w> Output<'w> {
    #[inline]
    pub fn to_text(root: &Body) -> Self {
        let capacity = root.text.len() + (16 * root.slots.len()).min(MAX_TEMPLATE_SIZE);
        Self::new(
            Body { text: String::with_capacity(capacity), ..Body::default() },
            MAX_OUTPUT_SIZE,
        )
    }

    pub fn to_template(root: &Body) -> Self {
        Self::new(Body::empty_like(root), MAX_TEMPLATE_SIZE)
    }

    pub fn to_writer(writer: &'w mut dyn io::Write) -> Self {
        Self {
            threshold: CHUNK,
            writer: Some(writer),
            ..Self::new(Body::default(), MAX_OUTPUT_SIZE)
        }
    }

    #[inline]
    fn new(body: Body, limit: usize) -> Self {
        Self { body, threshold: limit, limit, writer: None, elsewhere: 0, aside: 0 }
    }

    #[inline]
    pub fn push(&mut self, text: &str) -> Result<(), Error> {
        if size(&self.body) + text.len() > self.threshold {
            return self.push_much(text);
        }
        self.body.text.push_str(text);
        Ok(())
    }

    /// For after the body has grown by other means.
    #[inline]
    pub fn settle(&mut self) -> Result<(), Error> {
        self.push("")
    }

    #[cold]
    fn push_much(&mut self, text: &str) -> Result<(), Error> {
        self.check_room(text.len())?;
        if self.aside > 0 || self.writer.is_none() {
            self.body.text.push_str(text);
            return Ok(());
        }
        self.flush()?;
        self.write(text)
    }

    pub fn check_room(&self, more: usize) -> Result<(), Error> {
        if self.elsewhere + size(&self.body) + more <= self.limit {
            return Ok(());
        }
        let what = if self.body.syntax.is_some() { "the filled template" } else { "the output" };
        Err(Error::too_large(what, self.limit))
    }

    /// Starts an empty body, and gives the present one to be restored later.
    pub fn set_aside(&mut self) -> Body {
        self.count_elsewhere(self.elsewhere + size(&self.body));
        self.aside += 1;
        let empty = Body::empty_like(&self.body);
        std::mem::replace(&mut self.body, empty)
    }

    /// Gives what was added since.
    pub fn restore(&mut self, outer: Body) -> Body {
        self.count_elsewhere(self.elsewhere - size(&outer));
        self.aside -= 1;
        std::mem::replace(&mut self.body, outer)
    }

    fn count_elsewhere(&mut self, elsewhere: usize) {
        let room = self.limit.saturating_sub(elsewhere);
        (self.elsewhere, self.threshold) =
            (elsewhere, if self.writer.is_some() { room.min(CHUNK) } else { room });
    }

    /// Hands the text so far to the writer.
    pub fn flush(&mut self) -> Result<(), Error> {
        let mut text = std::mem::take(&mut self.body.text);
        self.write(&text)?;
        text.clear();
        self.body.text = text;
        Ok(())
    }

    fn write(&mut self, text: &str) -> Result<(), Error> {
        self.count_elsewhere(self.elsewhere + text.len());
        let result =
            self.writer.as_mut().map_or(Ok(()), |writer| writer.write_all(text.as_bytes()));
        result.map_err(|error| Error::io("write the output", error, "check where it goes"))
    }
}
