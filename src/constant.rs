//! Joins the text and values of `s_const!` while the user's crate compiles.
//!
//! A `const fn` cannot call a trait's method. So the trait [`Constant`] only names a converter for
//! each type, and that converter has an ordinary `const fn`.

#![allow(missing_docs, reason = "only generated code names these")]

use core::marker::PhantomData;

#[derive(Clone, Copy)]
pub enum Piece {
    Text(&'static str),
    Char(char),
    Integer { negative: bool, magnitude: u128 },
}

#[diagnostic::on_unimplemented(
    message = "`s_const!` cannot show a `{Self}`",
    label = "a hole of this template has the type `{Self}`",
    note = "its holes take strings, integers, `char`s and `bool`s: use `s!` for other types"
)]
pub trait Constant {
    type Converter;
    const CONVERTER: Self::Converter;
}

pub struct Converter<T: ?Sized>(PhantomData<T>);

pub const fn converter<T: Constant + ?Sized>(_: &T) -> T::Converter {
    T::CONVERTER
}

macro_rules! constants {
    ($($($type:ty),+ => |$value:ident| $piece:expr;)+) => {$($(
        #[diagnostic::do_not_recommend]
        impl Constant for $type {
            type Converter = Converter<Self>;
            const CONVERTER: Self::Converter = Converter(PhantomData);
        }

        impl Converter<$type> {
            pub const fn piece(self, &$value: &$type) -> Piece {
                $piece
            }
        }
    )+)+};
}

constants! {
    &'static str => |text| Piece::Text(text);
    char => |character| Piece::Char(character);
    bool => |flag| Piece::Text(if flag { "true" } else { "false" });
    u8, u16, u32, u64, u128, usize => |n| Piece::Integer { negative: false, magnitude: n as u128 };
    i8, i16, i32, i64, i128, isize => |n| Piece::Integer { negative: n < 0, magnitude: (n as i128).unsigned_abs() };
}

/// An integer of any type, given by whether it is negative and by two casts of it.
pub const fn integer(negative: bool, signed: i128, unsigned: u128) -> Piece {
    Piece::Integer { negative, magnitude: if negative { signed.unsigned_abs() } else { unsigned } }
}

const fn piece_len(piece: Piece) -> usize {
    match piece {
        Piece::Text(text) => text.len(),
        Piece::Char(character) => character.len_utf8(),
        Piece::Integer { magnitude: 0, .. } => 1,
        Piece::Integer { negative, magnitude } => {
            negative as usize + magnitude.ilog10() as usize + 1
        }
    }
}

pub const fn len(mut pieces: &[Piece]) -> usize {
    let mut len = 0;
    while let [piece, later @ ..] = pieces {
        len = len + piece_len(*piece);
        pieces = later;
    }
    len
}

/// `LEN` must be the [`len`] of the pieces.
pub const fn concat<const LEN: usize>(mut pieces: &[Piece]) -> [u8; LEN] {
    let mut bytes = [0; LEN];
    let mut start = 0;
    while let [piece, later @ ..] = pieces {
        let len = piece_len(*piece);
        write(*piece, bytes.split_at_mut(start).1.split_at_mut(len).0);
        start = start + len;
        pieces = later;
    }
    bytes
}

/// Fills all of `room`, from its end.
const fn write(piece: Piece, mut room: &mut [u8]) {
    match piece {
        Piece::Char(character) => _ = character.encode_utf8(room),
        Piece::Text(text) => {
            while let [earlier @ .., last] = room {
                *last = text.as_bytes()[earlier.len()];
                room = earlier;
            }
        }
        Piece::Integer { negative, mut magnitude } => {
            while let [earlier @ .., last] = room {
                *last = if negative && earlier.is_empty() {
                    b'-'
                } else {
                    b'0' + (magnitude % 10) as u8
                };
                room = earlier;
                magnitude = magnitude / 10;
            }
        }
    }
}

pub const fn as_text(bytes: &[u8]) -> &str {
    match core::str::from_utf8(bytes) {
        Ok(text) => text,
        Err(_) => panic!("each piece is UTF-8"),
    }
}
