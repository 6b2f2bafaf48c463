//! Each change of edition 2024 that an expression can show: in a hole, and as plain code.

#![allow(unused, boxed_slice_into_iter)]

use std::any::type_name_of_val as type_of;
use std::cell::RefCell;

use s_interp::{s, s_args};

macro_rules! same {
    ($template:literal, $code:expr) => {
        let expected = $code.to_string();
        assert_eq!([s!($template), s_args!($template).to_string()], [&*expected; 2], "{}", $template);
        print!("{expected} ");
    };
}

fn main() {
    let (c, o) = (RefCell::new(None::<u8>), Some(2));
    let free = || c.try_borrow_mut().is_ok();
    let boxed = || Box::<[u8]>::from([1]);

    // The scope of `if let`'s temporaries.
    same!(
        "${if let Some(_) = *c.borrow() { false } else { free() }}",
        if let Some(_) = *c.borrow() { false } else { free() }
    );
    same!(
        "${if let Some(_) = *c.borrow()}false${else}$<free()>${/if}",
        if let Some(_) = *c.borrow() { false } else { free() }
    );
    same!(
        "${if o.is_none()}${else if let Some(_) = *c.borrow()}false${else}$<free()>${/if}",
        if let Some(_) = *c.borrow() { false } else { free() }
    );
    same!("${for n in boxed().into_iter()}$<type_of(&n)>${/for}", type_of(&boxed().into_iter().next().unwrap()));
    // That of a block's last expression.
    same!("$<({ c.borrow().is_none() }, free()).1>", ({ c.borrow().is_none() }, free()).1);
    same!("$<(unsafe { c.borrow().is_none() }, free()).1>", (unsafe { c.borrow().is_none() }, free()).1);
    same!("$<type_of(&boxed().into_iter().next().unwrap())>", type_of(&boxed().into_iter().next().unwrap()));
    same!(r#"$<s!("$<type_of(&boxed().into_iter().next().unwrap())>")>"#, type_of(&boxed().into_iter().next().unwrap()));
    same!(
        "${macro_rules! is_expr { ($e:expr) => { true }; (_) => { false } } is_expr!(_)}",
        { macro_rules! is_expr { ($e:expr) => { true }; (_) => { false } } is_expr!(_) }
    );
    // What the never type falls back to.
    same!(
        "${fn name<T>(_: impl Fn() -> T) -> &'static str { std::any::type_name::<T>() } name(|| panic!())}",
        { fn name<T>(_: impl Fn() -> T) -> &'static str { std::any::type_name::<T>() } name(|| panic!()) }
    );
    // A template from another crate's macro has that crate's edition.
    assert_eq!(library::item_type!(), "&u8");
}
