//! The option `#[columns]`: takes a value and a style, and pads or cuts the value's text by the
//! columns that it takes in a terminal.

extern crate alloc;

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Display, Formatter};

use anstyle_parse::{DefaultCharAccumulator, Parser, Perform};
use s_interp_runtime::format::{Arg, Rendered};
use s_interp_runtime::style::{Align, Flag, Style};
use unicode_segmentation::UnicodeSegmentation;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// A value that is formatted already but for its width, and for a precision that cuts it.
pub struct Columns<'a> {
    text_style: Style,
    value: Arg<'a>,
    /// If it may be a number: the style for one, and the value with its precision applied.
    as_number: Option<(Style, Arg<'a>)>,
}

impl<'a> Columns<'a> {
    /// Under `s` or `c`.
    pub fn text(style: u64, value: Arg<'a>) -> Self {
        Self { text_style: Style(style), value, as_number: None }
    }

    /// Under one of printf's specs for numbers.
    pub fn number(style: u64, value: Arg<'a>) -> Self {
        Self::text(Style(style).without_precision().0, value)
    }

    /// Under one of Rust's specs, where the type decides what a precision means.
    pub fn any(text_style: u64, number_style: u64, value: Arg<'a>, precise: Arg<'a>) -> Self {
        let as_number = (!matches!(value, Arg::Str(_)) && !is_path(value))
            .then_some((Style(number_style), precise));
        Self { as_number, ..Self::text(text_style, value) }
    }
}

impl Display for Columns<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let (mut shown, mut style) = (Styled::of(self.value)?, self.text_style);
        let limit = style.precision_or(usize::MAX);
        if let Some((number_style, precise)) = self.as_number {
            let is_number = shown.visible.parse::<f64>().is_ok();
            let has_number = is_number || shown.visible.contains(|c: char| c.is_ascii_digit());
            if is_number {
                style = number_style;
            }
            // A type of the user's tells what its precision means only by what it does with one.
            // If it does more than cut, it has rounded, and cutting would change its numbers.
            if has_number && style.has(Flag::HasPrecision) {
                let precise = Styled::of(precise)?;
                if precise.visible.chars().count() > limit
                    || !shown.visible.starts_with(&precise.visible)
                {
                    return precise.write(out, style, usize::MAX);
                }
                shown = if is_number { precise } else { shown };
            }
        }
        shown.write(out, style, limit)
    }
}

/// Text that may hold escape codes.
struct Styled {
    /// Each character, and whether it is outside the codes.
    characters: Vec<(char, bool)>,
    visible: String,
}

struct IsVisible(bool);

impl Perform for IsVisible {
    fn print(&mut self, _: char) {
        self.0 = true;
    }

    fn execute(&mut self, _: u8) {
        self.0 = true;
    }
}

impl Styled {
    fn of(value: Arg<'_>) -> Result<Self, fmt::Error> {
        let Rendered { text, has_failed: false } = Rendered::of(value) else {
            return Err(fmt::Error);
        };
        let mut parser = Parser::<DefaultCharAccumulator>::new();
        let mark = |character: char| {
            let mut is_visible = IsVisible(false);
            // The parser would take some bytes of UTF-8 for the end of a hyperlink, so an ASCII
            // letter stands in for any other character.
            parser.advance(
                &mut is_visible,
                if character.is_ascii() { character as u8 } else { b'x' },
            );
            (character, is_visible.0)
        };
        let characters: Vec<_> = text.chars().map(mark).collect();
        let visible =
            characters.iter().filter(|(_, is_visible)| *is_visible).map(|(c, _)| c).collect();
        Ok(Self { characters, visible })
    }

    /// Writes at most `limit` columns and every code, with the style's padding.
    fn write(&self, out: &mut Formatter<'_>, style: Style, limit: usize) -> fmt::Result {
        let (mut kept_bytes, mut columns) = (0, 0);
        for grapheme in self.visible.graphemes(true) {
            let width = if grapheme.starts_with(char::is_control) { 0 } else { grapheme.width() };
            if columns + width > limit {
                break;
            }
            (kept_bytes, columns) = (kept_bytes + grapheme.len(), columns + width);
        }
        let gap = style.width().saturating_sub(columns);
        let before = match style.align() {
            Align::Left => 0,
            Align::Center => gap / 2,
            Align::Right | Align::Zeros => gap,
        };
        let mut text = String::new();
        fill(&mut text, style, before);
        let mut visible_bytes = 0;
        for &(character, is_visible) in &self.characters {
            visible_bytes += if is_visible { character.len_utf8() } else { 0 };
            if !is_visible || visible_bytes <= kept_bytes {
                text.push(character);
            }
        }
        fill(&mut text, style, gap - before);
        out.write_str(&text)
    }
}

/// Adds `columns` columns of fill. If a wide fill character leaves one column over, a space fills
/// that one.
fn fill(text: &mut String, style: Style, columns: usize) {
    let fill = char::from_u32(style.fill()).unwrap_or(' ');
    let width = fill.width().unwrap_or(1).max(1);
    text.extend(core::iter::repeat_n(fill, columns / width));
    text.extend(core::iter::repeat_n(' ', columns % width));
}

fn is_path(value: Arg<'_>) -> bool {
    #[cfg(feature = "std")]
    return matches!(value, Arg::Path(_));
    #[cfg(not(feature = "std"))]
    false
}
