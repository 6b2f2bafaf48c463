//! Writes the code for a call.

mod build;
mod forward;
mod value;

use proc_macro2::TokenStream;
use quote::quote;

use crate::call::{Call, Output};
use crate::parts::Parts;

/// The most values in one tuple or `format_args!`: rustc takes quadratic time in their number.
const MAX_TUPLE_LEN: usize = 128;

pub fn code(call: &Call, parts: Parts) -> TokenStream {
    let krate = &call.krate;
    let code = match &call.output {
        Output::String => build::string(krate, &parts),
        Output::Array => build::array(krate, &parts),
        Output::Push { target } => build::push(krate, target, &parts),
        Output::Forward { callee, callee_span, leading } => {
            forward::call(krate, callee, *callee_span, leading, &parts)
        }
    };
    if !call.options.file {
        return code;
    }
    // Including a file is what makes cargo rebuild when it changes.
    let files = parts.templates.iter().flat_map(|template| &template.file);
    quote!({ #(const _: &[::core::primitive::u8] = ::core::include_bytes!(#files);)* #code })
}
