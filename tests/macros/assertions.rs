//! The assertions and the other macros that panic, beside their std macros.

use s_interp::{
    s_assert, s_assert_eq, s_assert_ne, s_debug_assert, s_debug_assert_eq, s_debug_assert_ne,
    s_todo, s_unimplemented, s_unreachable,
};

use crate::panic_message;

#[test]
fn the_messages_are_stds() {
    let (a, n) = ("a", std::hint::black_box(1));
    macro_rules! same {
        ($($ours:expr, $theirs:expr;)+) => {$(assert_eq!(panic_message(|| $ours), panic_message(|| $theirs));)+};
    }
    same! {
        s_assert!(n + 1 > 2), assert!(n + 1 > 2);
        s_assert!(n > 2,), assert!(n > 2);
        s_assert!(n > 2, "n is $n"), assert!(n > 2, "n is {n}");
        s_assert_eq!(a, "$x"), assert_eq!(a, "$x");
        s_assert_eq!("$x", a, "in $m", m = n), assert_eq!("$x", a, "in {n}");
        s_assert_ne!(a, "a",), assert_ne!(a, "a");
        s_assert_ne!(Ok::<u8, u8>(1), Ok(1), "$[.1f]<n>"), assert_ne!(Ok::<u8, u8>(1), Ok(1), "1.0");
        s_unreachable!(), unreachable!();
        s_unreachable!("at $n"), unreachable!("at {n}");
        s_todo!(), todo!();
        s_unimplemented!("$a"), unimplemented!("{a}");
    }
    #[cfg(debug_assertions)]
    same! {
        s_debug_assert!(n > 2, "$n"), debug_assert!(n > 2, "{n}");
        s_debug_assert_eq!(n, 2, "$a"), debug_assert_eq!(n, 2, "{a}");
        s_debug_assert_ne!(n, 1), debug_assert_ne!(n, 1);
    }
}

#[test]
fn no_hole_runs_while_an_assertion_holds() {
    let mut runs = 0;
    let mut run = || {
        runs += 1;
        runs
    };
    s_assert!(run() == 1, "$<run()>");
    s_assert_eq!(run(), 2, "$<let n = run(); n>");
    s_assert_ne!(run(), 0, "$n", n = run());
    s_debug_assert!(u8::MAX > 0, "$<run()>");
    s_debug_assert_eq!(1, 1, "$<run()>");
    s_debug_assert_ne!(1, 2, "$<run()>");
    assert_eq!(runs, 3);
}

#[test]
fn an_assertion_on_a_guard_can_end_a_function() {
    fn check(step: u8) {
        let cell = std::cell::RefCell::new(1);
        s_assert_eq!(*cell.borrow(), 1, "at $step")
    }
    fn check_with_a_spec(step: u8) {
        let cell = std::cell::RefCell::new(1);
        s_assert_ne!(*cell.borrow(), 1, "at $[>2]<step + 1>")
    }
    check(1);
    assert_eq!(panic_message(|| check_with_a_spec(1)), panic_message(|| assert_ne!(1, 1, "at  2")));
}

#[test]
fn a_wrappers_operands_are_never_the_template() {
    macro_rules! same {
        ($left:expr, $right:expr $(, $($message:tt)+)?) => { assert_eq!($left, $right $(, $($message)+)?) };
    }
    fn first<A, B>(a: A, _: B) -> A {
        a
    }
    macro_rules! noted_assert_eq {
        ($($message:tt)+) => { format!($($message)+) };
    }
    s_interp::s_define! {
        differs = std::assert_ne;
        s_same(left, right) = same;
        s_noted() = noted_assert_eq;
    }
    let (got, n) = (r#"{"a":1}"#, 1);
    assert_eq!(
        panic_message(|| differs!(got, r#"{"a":1}"#)),
        panic_message(|| assert_ne!(got, got))
    );
    s_same!(r#"{"a":1}"#, got);
    assert_eq!(
        panic_message(|| s_same!(first::<_, u8>("a", 0), "$n", "at $n")),
        panic_message(|| assert_eq!("a", "$n", "at 1"))
    );
    assert_eq!(s_noted!("$n"), "1");
}
