//! The rules for the white space around markers, and `#[lines]`: seeded random templates against a
//! plain model of docs/blocks.md. A template must be a literal or a file, so the program is generated.

#[path = "../programs/block_inputs.rs"]
mod inputs;
mod model;
mod templates;

use fastrand::Rng;

use crate::DEPENDENCY;
use crate::outside::OutsideCrate;
use inputs::Inputs;
use templates::Template;

const INPUTS_FOR_EACH: u64 = 24;

const MAIN: &str = r#"#![allow(unused_variables)]
mod inputs;
use inputs::Inputs;
use s_interp::{s, s_push};

/// What was in the string before the call must make no difference.
fn pushed(start: &str, push: impl FnOnce(&mut String)) -> String {
    let mut text = start.to_owned();
    push(&mut text);
    text.strip_prefix(start).unwrap().to_owned()
}

fn main() {
    for template in TEMPLATES {
        for seed in 0..INPUTS_FOR_EACH {
            print!("{}\0", template(&mut Inputs(seed)));
        }
    }
}
"#;

fn compare(name: &str, seed: u64, count: usize) {
    let mut rng = Rng::with_seed(seed);
    let templates: Vec<_> = (0..count).map(|_| Template::random(&mut rng)).collect();
    let outside = OutsideCrate::new(name, "2021", DEPENDENCY);
    let mut functions = String::new();
    for (index, template) in templates.iter().enumerate() {
        let options = template.options();
        let arguments = if template.is_file {
            outside.write(&format!("{index}.txt"), template.source());
            format!("{options} #[file] \"{index}.txt\"")
        } else {
            format!("{options} \"{}\"", template.source())
        };
        functions += &match rng.choice([None, None, Some("  "), Some("a")]).unwrap() {
            None => format!("|i| s!({arguments}),\n"),
            Some(start) => format!("|i| pushed({start:?}, |text| s_push!(text, {arguments})),\n"),
        };
    }
    outside.write("src/inputs.rs", include_str!("../programs/block_inputs.rs"));
    outside.write(
        "src/main.rs",
        format!(
            "{MAIN}const INPUTS_FOR_EACH: u64 = {INPUTS_FOR_EACH};
            static TEMPLATES: &[fn(&mut Inputs) -> String] = &[\n{functions}];"
        ),
    );
    let printed = outside.cargo("run").unwrap();
    let mut texts = printed.split_terminator('\0');
    for template in &templates {
        for seed in 0..INPUTS_FOR_EACH {
            let expected = model::text(template, Inputs(seed));
            let source = template.source();
            let options = template.options();
            assert_eq!(texts.next(), Some(&*expected), "inputs {seed}, {options}\n{source}");
        }
    }
}

#[test]
fn random_templates_print_what_the_model_prints() {
    compare("white_space", 1, 500);
}

#[test]
#[ignore = "takes minutes"]
fn many_more_random_templates() {
    (2..12).for_each(|seed| compare("white_space_long", seed, 2000));
}
