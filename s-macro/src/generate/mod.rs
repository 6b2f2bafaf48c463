//! Writes the code for a call.
//!
//! Each hole becomes one of the runtime's `Arg`s:
//!
//! ```text
//! string("<layout>", &[plain(&&(name)), number(&AsNumber(<style>, &(x * 2)))])
//! ```
//!
//! Those are not `Send`, so they must not be held across an `.await`. If a hole may have one, or if
//! the code has to name a value twice, all are first evaluated into a tuple of references.

mod arg;
mod build;
mod evaluated;
mod format_args;
mod forward;
mod segment;

use proc_macro2::{Span, TokenStream};
use quote::quote;

use crate::call::{Call, Kind};
use crate::parts::{Part, Parts};
#[cfg(feature = "lint-holes")]
pub use build::bind_named_values;

/// `first` are statements to put in front.
pub fn code(call: &Call, mut parts: Parts, scopes: &[Span], mut first: TokenStream) -> TokenStream {
    if let Kind::Line | Kind::WriteLine = call.output.kind {
        parts.templates[0].parts.push(Part::Text("\n".to_owned()));
    }
    first.extend(parts.slip.take().map(crate::error::Error::into_warning));
    let krate = &call.krate;
    // Including a file is what makes cargo rebuild when it changes.
    for file in parts.templates.iter().filter_map(|template| template.source.path()) {
        first.extend(quote!(
            const _: &[#krate::__private::core::primitive::u8] = #krate::__private::core::include_bytes!(#file);
        ));
    }
    let builder = build::Builder { krate: &call.krate, parts: &parts, scopes };
    let code = match call.output.kind {
        Kind::String if call.is_array => builder.array(),
        Kind::String => builder.string(),
        Kind::Push => builder.push(&call.output.target()),
        Kind::LogString => call.output.call(builder.string()),
        _ => forward::call(&call.output, &builder),
    };
    if first.is_empty() { code } else { quote!({ #first #code }) }
}
