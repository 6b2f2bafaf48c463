//! For a template of one line. `N` counts its holes from 1.

#[path = "functions.rs"]
mod functions;

pub use functions::*;

labelled_bounds! {
    plain: "hole {N} of this template has the type `{Self}`",
    integer: "hole {N} of this template has an integer's spec and the type `{Self}`",
    number: "hole {N} of this template has a number's spec and the type `{Self}`",
    character: "hole {N} of this template has the spec `c` and the type `{Self}`",
    list: "hole {N} of this template has `join` and the type `{Self}`",
}
