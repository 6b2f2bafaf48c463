//! Run-time templates against their peers: `cargo bench -p s-interp-benches --bench templates`.

#[path = "support/ratios.rs"]
mod ratios;

use std::collections::HashMap;
use std::hint::black_box;

use divan::Bencher;
use s_interp::template::{Template, Values};

fn main() {
    let times = ratios::run();
    for (workload, small) in times.iter().filter(|(workload, _)| workload.ends_with("_1mb")) {
        if let Some(large) = times.get(&workload.replace("_1mb", "_10mb")) {
            println!(
                "{workload}: ten times the text takes {:.1} times as long",
                large[ratios::OURS] / small[ratios::OURS]
            );
        }
    }
}

/// `<` and `>` stand for each contender's delimiters.
const LETTER: &str = "Dear <name>,\n\nyour order <order> of <item> has left our warehouse in <city> and should \
    reach you on <day>. The total is <total>, which we have charged to your card.\n\nYours,\n<clerk>\n";
const NAMES: [&str; 7] = ["name", "order", "item", "city", "day", "total", "clerk"];
const CUSTOMERS: usize = 256;

fn spelt(open: &str, close: &str) -> String {
    LETTER.replace('>', close).replace('<', open)
}

fn customers() -> Vec<HashMap<String, String>> {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut word = || (0..rng.usize(3..20)).map(|_| rng.lowercase()).collect();
    (0..CUSTOMERS).map(|_| NAMES.iter().map(|name| (name.to_string(), word())).collect()).collect()
}

fn to_values(map: &HashMap<String, String>) -> Values {
    NAMES.iter().fold(Values::new(), |values, &name| values.set(name, &map[name]))
}

/// Each contender's template and values are made ready before the clock starts.
fn measure<V>(
    bencher: Bencher<'_, '_>,
    prepare: impl Fn(&HashMap<String, String>) -> V,
    render: impl Fn(&V) -> String,
) {
    let customers = customers();
    let values: Vec<_> = customers.iter().map(prepare).collect();
    for (customer, values) in customers.iter().zip(&values) {
        let expected = customer.iter().fold(LETTER.to_owned(), |text, (name, value)| {
            text.replace(&format!("<{name}>"), value)
        });
        assert_eq!(render(values), expected);
    }
    let mut values = values.iter().cycle();
    bencher.bench_local(|| drop(black_box(render(values.next().unwrap()))));
}

#[divan::bench(args = ["s-interp", "s-interp,HashMap", "minijinja", "strfmt", "subst"], sample_size = 1024, sample_count = 40)]
fn render_letter(bencher: Bencher<'_, '_>, contender: &str) {
    let ours = Template::parse(&spelt("${", "}")).unwrap();
    match contender {
        "s-interp" => measure(bencher, to_values, |values| ours.render(values).unwrap()),
        "s-interp,HashMap" => {
            measure(bencher, HashMap::clone, |values| ours.render(values).unwrap())
        }
        "minijinja" => {
            // It drops a template's last line break.
            let environment = minijinja::Environment::new();
            let source = spelt("{{ ", " }}") + "\n";
            let template = environment.template_from_str(&source).unwrap();
            measure(
                bencher,
                |map| minijinja::Value::from(map.clone()),
                |values| template.render(values.clone()).unwrap(),
            );
        }
        // It has no way to parse ahead.
        "strfmt" => {
            let source = spelt("{", "}");
            measure(bencher, HashMap::clone, |values| strfmt::strfmt(&source, values).unwrap());
        }
        _ => {
            let template = subst::TemplateBuf::from_string(spelt("${", "}")).unwrap();
            measure(bencher, HashMap::clone, |values| template.expand(values).unwrap());
        }
    }
}

/// A template of this many megabytes, with a hole every ten bytes, and its values.
fn large(megabytes: usize, distinct_names: usize) -> (String, Values) {
    let line = |index: usize| format!("${{n{:05}}}\n", index % distinct_names);
    let values = (0..distinct_names)
        .fold(Values::new(), |values, index| values.set(format!("n{index:05}"), index));
    ((0..megabytes * 100_000).map(line).collect(), values)
}

macro_rules! scaling {
    ($($parse:ident, $render:ident: $megabytes:literal, $names:literal;)+) => {$(
        #[divan::bench(args = [ratios::OURS], sample_count = 2)]
        fn $parse(bencher: Bencher<'_, '_>, _: &str) {
            let (source, _) = large($megabytes, $names);
            bencher.bench_local(|| assert_eq!(Template::parse(&source).unwrap().names().len(), $names));
        }

        #[divan::bench(args = [ratios::OURS], sample_count = 2)]
        fn $render(bencher: Bencher<'_, '_>, _: &str) {
            let (source, values) = large($megabytes, $names);
            let template = Template::parse(&source).unwrap();
            bencher.bench_local(|| drop(black_box(template.render(&values).unwrap())));
        }
    )+};
}

scaling! {
    parse_few_names_1mb, render_few_names_1mb: 1, 10;
    parse_few_names_10mb, render_few_names_10mb: 10, 10;
    parse_distinct_names_1mb, render_distinct_names_1mb: 1, 100_000;
    parse_distinct_names_10mb, render_distinct_names_10mb: 10, 100_000;
}
