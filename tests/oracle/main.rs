//! Seeded comparisons with libc's `snprintf` and with `format!`.
//!
//! Only an optimised build recognises numbers behind `Display`, so CI also runs this with
//! `--release`.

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
