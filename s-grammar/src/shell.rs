//! Recognises the shell's holes: `$NAME`, `${NAME}` and `${NAME:-default}`. The text after any
//! operator is called the default value here, although `?` and `+` use it in other ways.

use crate::{Form, Hole, MAX_NESTING, plain_text};

/// What `${NAME:-word}` and its siblings do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Operator {
    pub action: Action,
    /// With a colon, an empty value counts as none.
    pub has_colon: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// `-`: the default value is used if the name has no value.
    Default,
    /// `=`: the same, and the name keeps that value.
    Assign,
    /// `?`: a missing value is an error, and the text after the operator is its message.
    Require,
    /// `+`: the text after the operator is used if the name has a value.
    Replace,
}

/// The hole whose `$` is at `start`, without checking that its default value is closed.
fn head(text: &str, start: usize) -> Option<Hole> {
    let has_brace = text[start + 1..].starts_with('{');
    let code_start = start + 1 + usize::from(has_brace);
    let rest = &text[code_start..];
    let len = match rest.as_bytes() {
        [b'0'..=b'9', ..] => 0,
        [b'\'', ..] if has_brace => {
            plain_text::quoted_char(rest).filter(|(_, len)| rest[*len..].starts_with('}'))?.1
        }
        bytes => {
            bytes.iter().take_while(|byte| byte.is_ascii_alphanumeric() || **byte == b'_').count()
        }
    };
    let has_colon = rest[len..].starts_with(':');
    let word =
        |action| (Form::ShellDefault(Operator { action, has_colon }), 1 + usize::from(has_colon));
    let (form, after) = match rest.as_bytes().get(len + usize::from(has_colon)) {
        _ if len == 0 => return None,
        _ if !has_brace => (Form::Shell, 0),
        Some(b'}') if !has_colon => (Form::Shell, 1),
        Some(b'-') => word(Action::Default),
        Some(b'=') => word(Action::Assign),
        Some(b'?') => word(Action::Require),
        Some(b'+') => word(Action::Replace),
        _ => return None,
    };
    let code = code_start..code_start + len;
    Some(Hole { form, whole: start..code.end + after, spec: None, code })
}

/// Default values nest more than [`MAX_NESTING`] deep.
pub struct TooDeep;

/// The hole whose `$` is at `start`. For one with a word, `whole` ends after the operator.
///
/// Unless it `is_in_word`, where the outer hole has done so, this looks ahead for the word's end.
pub fn hole(
    text: &str,
    start: usize,
    is_lenient: bool,
    is_in_default: bool,
) -> Result<Option<Hole>, TooDeep> {
    let Some(hole) = head(text, start) else { return Ok(None) };
    let (mut at, mut depth) =
        (hole.whole.end, usize::from(hole.form != Form::Shell && !is_in_default));
    while depth > 0 {
        let Some(found) = text[at..].find(['$', '}']).map(|found| at + found) else {
            return Ok(None);
        };
        at = found + 1;
        match text.as_bytes()[found..] {
            [b'}', ..] => depth -= 1,
            [_, b'$', ..] if !is_lenient => at += 1,
            _ => {
                if let Some(inner) = head(text, found) {
                    (at, depth) = (inner.whole.end, depth + usize::from(inner.form != Form::Shell));
                }
            }
        }
        if depth > MAX_NESTING {
            return Err(TooDeep);
        }
    }
    Ok(Some(hole))
}
