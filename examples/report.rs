//! A report with pattern keys: `cargo run --example report --features absorb,eval`.

use s_interp::s_println;
use s_interp::template::{Absorb, Error};

fn main() -> Result<(), Error> {
    let keys = Absorb::new([("mean", 10), ("mean", 20), (r"\bsd\b", 2)])?.separator(" + ");
    let formula = "(mean) / 2 + sd^2";

    s_println!("$formula");
    for (key, text) in keys.trace(formula)? {
        s_println!("after $[-7s]<key> $text");
    }
    s_println!("= $<keys.evaluate(formula)?>");
    Ok(())
}
