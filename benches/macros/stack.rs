//! How much stack one write takes, from its caller down to the writer.

use std::fmt::{self, Write};
use std::hint::black_box;

/// Notes the lowest address that the stack has had in a write.
struct Deepest(usize);

#[inline(never)]
fn stack_address() -> usize {
    let marker = 0_u8;
    (&raw const *black_box(&marker)).addr()
}

impl Write for Deepest {
    fn write_str(&mut self, _: &str) -> fmt::Result {
        self.0 = self.0.min(stack_address());
        Ok(())
    }
}

pub fn report() {
    let writes: [fn(&mut Deepest, &str, u32) -> fmt::Result; 2] = [
        |out, name, count| s_interp::s_write!(out, "$name has $count"),
        |out, name, count| write!(out, "{name} has {count}"),
    ];
    let [ours, theirs] = writes.map(|write| {
        let mut deepest = Deepest(usize::MAX);
        black_box(write)(&mut deepest, "Ada", 7).unwrap();
        stack_address() - deepest.0
    });
    println!("stack for a write: {ours} bytes against {theirs}");
}
