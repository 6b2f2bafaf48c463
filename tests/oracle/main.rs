//! Seeded comparisons with libc's `snprintf` and with `format!`.

/// Checks a template with each destination: a new string, the end of one, escaped text, and a writer.
macro_rules! same_in_every_macro {
    ($expected:expr, $($template:tt)*) => {{
        let (mut pushed, mut bytes) = (String::with_capacity(64), Vec::new());
        s_interp::s_push!(&mut pushed, $($template)*);
        std::io::Write::write_fmt(&mut bytes, s_interp::s_args!($($template)*)).unwrap();
        let drafted = s_interp::s_args!(#[escape(str::to_owned)] $($template)*).to_string();
        let texts = [&s_interp::s!($($template)*), &pushed, &drafted, std::str::from_utf8(&bytes).unwrap()];
        assert_eq!(texts, [$expected; 4], "{}", stringify!($($template)*));
    }};
}

#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod printf;
mod random;
mod rust;

use fastrand::Rng;

/// Compares a batch of values, and returns how many.
type Check = fn(&mut Rng) -> usize;

/// Makes a test of each check, and lists them for the long run.
macro_rules! checks {
    ($($(#[$attribute:meta])* $check:ident),+ $(,)?) => {
        pub const CHECKS: &[crate::Check] = &[$($(#[$attribute])* $check),+];

        mod quick {$(
            #[test]
            $(#[$attribute])*
            fn $check() {
                crate::run(&[super::$check], 1, 100_000);
            }
        )+}
    };
}
use checks;

/// Gives each check an equal share of at least `values` comparisons.
fn run(checks: &[Check], seed: u64, values: usize) -> usize {
    let mut rng = Rng::with_seed(seed);
    let mut compared = 0;
    for check in checks {
        let goal = compared + values.div_ceil(checks.len());
        while compared < goal {
            compared += check(&mut rng);
        }
    }
    compared
}

#[test]
#[ignore = "takes minutes: see docs/evidence.md"]
fn long_run() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    println!("{} values equal to snprintf's", run(printf::CHECKS, 2, 100_000_000));
    println!("{} values equal to format!'s", run(rust::CHECKS, 3, 100_000_000));
}
