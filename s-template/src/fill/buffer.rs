//! Collects the filled text, passes it to any writer, and enforces the limit on its size.

use std::io;

use crate::body::Body;
use crate::{Error, MAX_OUTPUT_SIZE, MAX_TEMPLATE_SIZE};

/// How much text collects before it goes to a writer.
const CHUNK: usize = 16 << 10;

pub struct FillBuffer<'w> {
    pub body: Body,
    /// While the text is no longer than this, it needs neither a check of the limit nor a write.
    threshold: usize,
    limit: usize,
    writer: Option<&'w mut dyn io::Write>,
    /// The bytes that count towards the limit, but are written or set aside.
    elsewhere: usize,
    /// The number of bodies that are set aside. While there are any, no text goes to the writer.
    aside: usize,
}

#[inline]
fn size(body: &Body) -> usize {
    body.text.len() + body.sources.len()
}

impl<'w> FillBuffer<'w> {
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

    /// Checks the limit and writes, after the caller has added to `body` directly.
    #[inline]
    pub fn after_growth(&mut self) -> Result<(), Error> {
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

    /// Restores the body that was set aside, and returns what was added since then.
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
