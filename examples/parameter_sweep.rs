//! An input deck for each point of a sweep: `cargo run --example parameter_sweep --features eval`.

use s_interp::s_print;
use s_interp::template::{Error, Syntax, Template, Values};

fn main() -> Result<(), Error> {
    let syntax = Syntax::new().delim("$(", ")").code("@{", "}");
    let deck = Template::read("examples/templates/deck.txt", &syntax)?;
    let deck = deck.fill(&Values::new().set("load", 500))?;

    for length in [1.0, 2.5] {
        let input = deck.render(&Values::new().set("length", length))?;
        s_print!("$input");
    }
    Ok(())
}
