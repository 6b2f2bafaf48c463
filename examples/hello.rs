//! The smallest use: `cargo run --example hello`.

use s_interp::s;

fn main() {
    let name = "Ada";
    let x = 21;
    let greeting = s!("Hello $<name>, $[.2f]<x*2>");
    println!("{greeting}");
}
