//! `s_const!`.

use s_interp::{s, s_const};

#[test]
fn it_gives_what_s_gives_at_the_ends_of_every_integer_type() {
    macro_rules! check {
        ($($type:ty),+) => {$({
            type N = $type;
            const TEXT: &str = s_const!("$<N::MIN> $<N::MIN + 1> $<0 as N> $<9 as N> $<10 as N> $<N::MAX>");
            assert_eq!(TEXT, s!("$<N::MIN> $<N::MIN + 1> $<0 as N> $<9 as N> $<10 as N> $<N::MAX>"));
            assert_eq!(s_const!("$<N::MIN>..$<N::MAX>"), format!("{}..{}", N::MIN, N::MAX));
        })+};
    }
    check!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);
}

#[test]
#[rustfmt::skip]
fn strings_characters_flags_options_and_named_values() {
    const NAME: &str = "Zoë $x";
    static GREETING: &str = s_const!("{$NAME} $<'日'>$<NAME.is_empty()> $<-(1 << 4) + 1> $<1 < 2> $$");
    assert_eq!(GREETING, "{Zoë $x} 日false -15 true $");
    assert_eq!([s_const!(""), s_const!("text"), s_const!(r#"$<"">"#)], ["", "text", ""]);
    assert_eq!(s_const!("$who $<who.len()> $n", who = NAME, n = 7), "Zoë $x 7 7");
    assert_eq!(s_const!(r#"<$<s_const!("$NAME!")>>"#), "<Zoë $x!>");
    assert_eq!(s_const!(#[delim("{", "}")] #[dedent] "
        {NAME} $a"), "Zoë $x $a");
    assert_eq!(s_const!(#[file] "tests/files/empty.txt"), "");
}

#[test]
fn an_integer_without_a_type_is_an_i32_wherever_it_stands() {
    const BITS: u8 = 3;
    macro_rules! check {
        ($($template:literal),+) => { $(assert_eq!(s_const!($template), s!($template));)+ };
    }
    macro_rules! wide {
        () => {
            u64::MAX
        };
    }
    macro_rules! untyped {
        () => {
            -7
        };
    }
    check!(
        "${if BITS > 0 { wide! {} } else { 0 }} ${if BITS > 0 { untyped! {} } else { 0 }}",
        "${match BITS { 0 => 0, 1 => core::panic!(), _ => { wide!() } }} $<i128::MIN + 1> $<u128::MAX - 1>",
        "$<!0> $<1 << 31> $<!0 - BITS>",
        "$<if cfg!(unix) { 1 } else { 2 }>",
        "$<if BITS == 0 { 1 } else if BITS == 1 { panic!() } else { -3 }>",
        "$<match BITS { 0 => { unreachable!(); } 3 => 8, _ => 9 }>",
        "$<if cfg!(unix) { 1 } else { BITS }>",
        "$<[4, 5][1]> $<1 << BITS> $<{ 6 }> $<const { 7 }>"
    );
}
