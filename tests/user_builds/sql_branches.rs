//! Seeded random SQL with blocks. Whatever branches are taken, a value never becomes SQL, no token runs
//! into another, and the placeholders are numbered in order.

use fastrand::Rng;

use crate::DEPENDENCY;
use crate::outside::OutsideCrate;

/// A part of a template, and the Rust that adds its tokens to `e`. Both take their choices from `p`.
#[derive(Default)]
struct Twin {
    template: String,
    by_hand: String,
}

impl Twin {
    fn add(&mut self, template: &str, by_hand: &str) {
        self.template += template;
        self.by_hand += by_hand;
    }

    /// `blocks` is how many the template may still have, which bounds the number of its branches.
    fn body(&mut self, rng: &mut Rng, blocks: &mut u8, loops: u8) {
        let mut is_after_marker = true;
        for _ in 0..rng.usize(..5) {
            if *blocks > 0 && rng.u8(..5) < 2 {
                *blocks -= 1;
                self.block(rng, blocks, loops);
                is_after_marker = true;
                continue;
            }
            // Beside a marker, the macro must add any space itself.
            self.add(if is_after_marker { "" } else { " " }, "");
            is_after_marker = false;
            let token = rng.choice(["a", "1", "'q'", "-", "-", "/", "*", "("]).unwrap();
            let push = format!("e.tokens.push({token:?});");
            match rng.u8(..8) {
                0 | 1 => self.add("$<p.value()>", "e.value(p.value());"),
                2 if loops > 0 => self.add("$x", "e.value(x.clone());"),
                3 => self.add(&format!("$[raw]<{token:?}>"), &push),
                4 => self.add(
                    r#"$[raw]<query!("$v", v = p.value())> $[join ',']<[p.value(), p.value()]>"#,
                    r#"e.value(p.value()); e.value(p.value()); e.tokens.push(","); e.value(p.value());"#,
                ),
                _ => self.add(token, &push),
            }
        }
    }

    fn block(&mut self, rng: &mut Rng, blocks: &mut u8, loops: u8) {
        if loops == 2 || rng.bool() {
            self.add("${if p.choose(2) == 1}", "if p.choose(2) == 1 {");
            self.body(rng, blocks, loops);
            for divider in ["else if p.choose(2) == 1", "else"] {
                if rng.u8(..3) == 0 {
                    self.add(&format!("${{{divider}}}"), &format!("}} {divider} {{"));
                    self.body(rng, blocks, loops);
                }
            }
            return self.add("${/if}", "}");
        }
        let head = "for x in (0..p.choose(3)).map(|_| p.value()).collect::<Vec<_>>()";
        let separator = rng.choice([None, Some(","), Some("or"), Some("-")]).unwrap();
        let spec = separator.map(|text| format!("[join '{text}']")).unwrap_or_default();
        self.add(
            &format!("${spec}{{{head}}}"),
            &format!("{{ let first = e.tokens.len(); {head} {{ let start = e.tokens.len();"),
        );
        self.body(rng, blocks, loops + 1);
        let separate = separator.map(|text| {
            format!(
                "if first < start && start < e.tokens.len() {{ e.tokens.insert(start, {text:?}) }}"
            )
        });
        self.add("${/for}", &format!("{} }} }}", separate.unwrap_or_default()));
    }
}

#[test]
fn every_branch_of_random_templates() {
    const COUNT: usize = 250;
    let mut rng = Rng::with_seed(1);
    let mut entries = String::new();
    for _ in 0..COUNT {
        let mut twin = Twin::default();
        twin.body(&mut rng, &mut 4, 0);
        let is_numbered = rng.bool();
        let name = if is_numbered { "s_pg" } else { "s_sql" };
        let Twin { template, by_hand } = twin;
        let literal = format!("r#\"{}\"#", template.replace("query!", &format!("{name}!")));
        let query = format!(
            "let q = {name}!({literal}); (q.text().into(), format!(\"{{:?}}\", q.params()))"
        );
        entries +=
            &format!("({literal}, {is_numbered}, |p| {{ {query} }}, |p, e| {{ {by_hand} }}),\n");
    }
    let outside = OutsideCrate::new("sql_branches", "2021", DEPENDENCY);
    outside.write("src/main.rs", include_str!("programs/sql_branches.rs"));
    let entry = "(&str, bool, fn(&mut Path) -> (String, String), fn(&mut Path, &mut Expected))";
    outside.write("src/generated.rs", format!("static TEMPLATES: &[{entry}] = &[\n{entries}];"));
    let paths: usize = outside.cargo("run").unwrap().parse().unwrap();
    assert!(paths > 10 * COUNT, "{paths}");
}
