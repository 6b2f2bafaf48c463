//! Prints the table with each printing macro, or with std's if it is given an argument.

use s_interp::{s_eprint, s_eprintln, s_panic, s_print, s_println};

include!("table.rs");

#[rustfmt::skip]
fn main() {
    macro_rules! ours {
        ($expected:expr, $($template:tt)*) => {
            s_print!($($template)*); s_println!($($template)*); s_println!();
            s_eprintln!($($template)*); s_eprint!($($template)*); s_eprintln!();
        };
    }
    macro_rules! theirs {
        ($expected:expr, $($template:tt)*) => {
            print!("{}", $expected); println!("{}", $expected); println!();
            eprintln!("{}", $expected); eprint!("{}", $expected); eprintln!();
        };
    }
    std::panic::set_hook(Box::new(|panic| {
        let (place, is_static) = (panic.location().unwrap(), panic.payload().is::<&str>());
        eprintln!("{}:{} {is_static}", place.file(), place.line());
    }));
    let is_std = std::env::args().len() > 1;
    if is_std { for_each_template!(theirs) } else { for_each_template!(ours) }
    _ = std::panic::catch_unwind(|| if is_std { panic!("fixed") } else { s_panic!("fixed") });
    if is_std { panic!("{is_std}") } else { s_panic!(
        "$is_std"
    ) }
}
