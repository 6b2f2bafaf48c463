//! A mail merge in stages: `cargo run --example mail_merge --features template`.

use s_interp::template::{Error, Syntax, Template, Values};
use s_interp::{s_print, s_println};

fn main() -> Result<(), Error> {
    let letter = Template::read("examples/templates/letter.txt", &Syntax::new())?;

    // The shop fills in its part once. A template as a value brings holes of its own.
    let closing = Template::parse("Yours, $<clerk> at $<shop>")?;
    let letter = letter.fill(&Values::new().set("closing", closing).set("shop", "Cash & $ave"))?;
    s_println!("still open: $<letter.names().join(\", \")>");

    for (name, count, total) in [("Ada", 3, 66.6), ("$<clerk>", 1200, 15_000.0)] {
        let customer = Values::new().set("name", name).set("count", count).set("total", total);
        s_print!("---\n$<letter.render(&customer.set(\"clerk\", \"Bo\"))?>");
    }
    Ok(())
}
