//! What the oracle tests cannot ask C or `format!` about.

use std::cell::Cell;
use std::fmt;

use s_interp::s;

#[test]
fn printf_or_rust() {
    assert_eq!(
        s!("$[e]<1500.0> $[:e]<1500.0> $[#x]<0> $[:#x]<0> $[%5.1f]<1.25>"),
        "1.500000e+03 1.5e3 0 0x0   1.2"
    );
    assert_eq!(
        s!("$[ld]<1> $[llu]<2> $[zu]<3> $[hhx]<256> $[Lf]<4> $[]<5> $[:]<6> $[:>2]<7>"),
        "1 2 3 100 4.000000 5 6  7"
    );
    let (w, p, reference) = (6, 1, &1);
    assert_eq!(
        s!("$[>w$.p$]<2.25> $[p]<reference> $[#?]<(1,)>"),
        format!("{:>w$.p$} {reference:p} {:#?}", 2.25, (1,))
    );
}

#[test]
fn departures_from_c() {
    assert_eq!(
        s!(r#"$[4.2s]<"héllo">|$[-3c]<'é'>|$[u]<-1> $[+u]<1u8> $[#b]<5>"#),
        "  hé|é  |-1 +1 0b101"
    );
    assert_eq!(
        s!("$[x]<-1i8> $[o]<-1i16> $[b]<-2i8> $[X]<i128::MIN>"),
        "ff 177777 11111110 80000000000000000000000000000000"
    );
    assert_eq!(s!("$[#g]<999999.5>"), "1.00000e+06");
    assert_eq!(
        s!("$[.1f]<9007199254740993u64> $[+d]<u64::MAX>"),
        "9007199254740993.0 +18446744073709551615"
    );
}

/// The expected text is glibc's in the locale en_US.
#[test]
fn thousands() {
    assert_eq!(
        s!("$[,d]<-1234567> $['d]<123> $[,012d]<1234567> $[,.8d]<1234>"),
        "-1,234,567 123 0001,234,567 0001,234"
    );
    assert_eq!(
        s!("$[,x]<0x1234567> $[,#o]<0o1234567> $[,b]<255>"),
        "1,234,567 01,234,567 11,111,111"
    );
    assert_eq!(
        s!("$[,015.2f]<1234567.891> $[,#.0f]<1234.0> $[,.2f]<1234> $[,.0f]<999.5>"),
        "0001,234,567.89 1,234. 1,234.00 1,000"
    );
    assert_eq!(
        s!("$[,g]<123456.0> $[,.10g]<1234567.5> $[,e]<1234.5> $[,a]<1234.5>"),
        "123,456 1,234,567.5 1.234500e+03 0x1.34ap+10"
    );
}

#[test]
fn fill_and_alignment() {
    assert_eq!(
        s!("$[<4d]<1>|$[^4d]<1>|$[>4d]<1>|$[*^7.1f]<-1.0>|$[é>3s]<1>|$[%_<3c]<'a'>"),
        "1   | 1  |   1|*-1.0**|éé1|a__"
    );
    assert_eq!(
        s!("$[]<3]<1> $[[>3]<1> $[{^3]<1> $[}>3d]<1> $[=>3]<1> $[<<3]<1> $[%>3]<1> $[$>3]<1>"),
        "1]] [[1 {1{ }}1 ==1 1<< %%1 $$1"
    );
}

#[test]
fn computed_counts() {
    let (widths, price) = ([8], 66.6);
    assert_eq!(
        s!("$[{widths[0]}.{widths.len() + 1}f]<price>|$[*^{&widths[0]}]<price>"),
        "   66.60|**66.6**"
    );
}

#[test]
fn the_largest_counts() {
    let most = 65_535;
    assert_eq!(s!("$[65535d]<1>"), format!("{:65535}", 1));
    assert_eq!(s!("$[.{most}f]<0.1>"), format!("{:.most$}", 0.1));
    assert_eq!(s!("$[.65535e]<1.5>"), format!("1.5{}e+00", "0".repeat(most - 1)));
    for message in [
        crate::panic_message(|| s!("$[{most + 1}d]<1>")),
        crate::panic_message(|| s!("$[.{usize::MAX}]<1.0>")),
    ] {
        assert!(message.contains("at most 65535"), "{message}");
    }
}

#[test]
fn s_pads_any_display_and_calls_it_once() {
    struct Deaf(Cell<u8>);
    impl fmt::Display for Deaf {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            self.0.set(self.0.get() + 1);
            f.write_str("né")
        }
    }
    let deaf = Deaf(Cell::new(0));
    assert_eq!(
        s!("$[4s]<deaf>|$[-4s]<deaf>|$[^4s]<deaf>|$[.1s]<deaf>|$[.3s]<1.25>"),
        "  né|né  | né |n|1.2"
    );
    assert_eq!(deaf.0.get(), 4);
}

#[test]
fn types_are_checked_through_references() {
    let mut n = 7;
    assert_eq!(s!("$[d]<&&7> $[.1f]<&mut n> $[c]<&'c'> $[e]<&&1.0f32>"), "7 7.0 c 1.000000e+00");
}

#[test]
fn labels() {
    let (name, x, price) = ("Ada", 21, 66.6);
    assert_eq!(
        s!("$[=]<x*2>, $[=.1f]<price>, $[=?]{ name }"),
        "x*2 = 42, price = 66.6, name = \"Ada\""
    );
    assert_eq!(
        s!("$[==>4]<x>, $[= >4]<x>, $[=:x]<x>, $[=]<[x][0]>"),
        "x = ==21, x =   21, x = 15, [x][0] = 21"
    );
}

#[test]
fn types_are_checked_through_wrappers() {
    use std::num::{NonZeroI64, NonZeroU8, Saturating, Wrapping};
    use std::rc::Rc;
    use std::sync::Arc;

    let (small, negative) = (NonZeroU8::new(10).unwrap(), NonZeroI64::new(-3).unwrap());
    assert_eq!(
        s!("$[.2f]<Box::new(1.5)> $[02x]<small> $[.1f]<negative> $[x]<Wrapping(-1_i8)>"),
        "1.50 0a -3.0 ff"
    );
    assert_eq!(
        s!("$[d]<Rc::new(Saturating(7))> $[c]<Arc::new('c')> $[{Box::new(2)}d]<&Box::new(&1)>"),
        "7 c  1"
    );
}

#[test]
fn paths_show_as_display_does() {
    use std::borrow::Cow;
    use std::path::{Path, PathBuf};

    fn generic(path: impl AsRef<Path>) -> String {
        s!("$<path.as_ref()>")
    }
    #[cfg_attr(not(unix), allow(unused_mut))]
    let mut paths = vec![PathBuf::from("/é/b.txt")];
    #[cfg(unix)]
    paths.push(<std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(b"a\xff\xfeb").into());
    // A byte that is not UTF-8 in each place of a longer path, and then in none.
    #[cfg(unix)]
    paths.extend((0..=21).map(|at| {
        let bytes = (0..21).map(|index| if index == at { 0xff } else { b'a' }).collect();
        <std::ffi::OsString as std::os::unix::ffi::OsStringExt>::from_vec(bytes).into()
    }));
    for path in paths {
        let (shown, cow) = (path.display(), Cow::from(&path));
        assert_eq!(
            s!("$path$<&&path>$<*path>$cow$<&cow>") + &generic(&path),
            shown.to_string().repeat(6)
        );
        assert_eq!(
            s!("$[>12]<path>|$[-12s]<path>|$[join ':']<[&path, &path]>"),
            format!("{shown:>12}|{:12}|{shown}:{shown}", shown.to_string())
        );
    }
}

#[test]
fn only_printf_writes_a_capital_in_the_hex_prefix() {
    let (n, wide) = (255, 255_u128);
    assert_eq!(s!("$[:#X]<n>"), format!("{n:#X}"));
    assert_eq!(s!("$[:>#8X]<n> $[:#06X]<n> $[:#X]<wide>"), format!("{n:>#8X} {n:#06X} {wide:#X}"));
    assert_eq!(s!("$[#X]<n> $[#8X]<n> $[#X]<wide>"), "0XFF     0XFF 0XFF");
}
