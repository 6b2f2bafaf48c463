//! The spec parser, and the formatters under whatever it accepts.

#![no_main]

use s_interp::template::{Template, Values};
use s_interp_grammar::Spec;

libfuzzer_sys::fuzz_target!(|input: (f64, i128, &str)| {
    let (float, int, text) = input;
    let spec = match Spec::parse(text, 0..text.len()) {
        Ok(spec) => spec,
        Err(fault) => return assert!(text.get(fault.at).is_some()),
    };
    let Ok(template) = Template::parse(&format!("$[{text}]<v>")) else { return };
    let new = Values::new;
    for values in [
        new().set("v", float),
        new().set("v", float as f32),
        new().set("v", int),
        new().set("v", int as i16),
        new().set("v", 'é'),
    ] {
        if let Ok(rendered) = template.render(&values) {
            assert!(rendered.chars().count() >= spec.style().width());
        }
    }
});
