//! How much stack one write takes, from its caller down to the writer, and each level of a
//! recursive `Display`.

use std::fmt::{self, Display, Write};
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

/// Prints as this many pairs of brackets, with our macro or with std's.
struct Nested<const IS_OURS: bool>(usize);

impl Display for Nested<true> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(inner) = self.0.checked_sub(1).map(Self) else { return f.write_str("") };
        s_interp::s_write!(f, "($inner)")
    }
}

impl Display for Nested<false> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(inner) = self.0.checked_sub(1).map(Self) else { return f.write_str("") };
        write!(f, "({inner})")
    }
}

fn bytes_per_level<T: Display>(nested: fn(usize) -> T) -> usize {
    const LEVELS: usize = 100;
    let [shallow, deep] = [1, 1 + LEVELS].map(|depth| {
        let mut deepest = Deepest(usize::MAX);
        write!(deepest, "{}", nested(black_box(depth))).unwrap();
        stack_address() - deepest.0
    });
    (deep - shallow) / LEVELS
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
    let ours = bytes_per_level(Nested::<true>);
    let theirs = bytes_per_level(Nested::<false>);
    println!("stack for a level of a recursive `Display`: {ours} bytes against {theirs}");
}
