//! Lists, other kinds of value, escaping, and writers.

use std::io;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::Path;
use std::sync::Arc;

use s_interp::template::{Error, ErrorKind, Syntax, Template, Values};

use crate::{assert_error, deck, dollars};

#[test]
fn lists() {
    let values = Values::new()
        .set("names", ["a", "b", "c"])
        .set("numbers", vec![1, 171])
        .set("none", &[0_u8; 0][..]);
    let template = dollars(
        "$[join ', ' ' and ']<names>|$[02x join '']<numbers>|$[=join ']''']<numbers>|$[join ',']<none>",
    );
    assert_eq!(template.render(&values).unwrap(), "a, b and c|01ab|numbers = 1]'171|");
    assert_error(dollars("$names").render(&values), ErrorKind::Value, (1, 1), "`[join ', ']`");
    assert_error(
        dollars("$[join ',']<a>").render(&values.set("a", 1)),
        ErrorKind::Value,
        (1, 1),
        "must be a list",
    );
    assert_eq!(dollars("$$[join ',']<a>").render(&Values::new()).unwrap(), "$[join ',']<a>");
}

#[test]
fn more_kinds_of_value() {
    let mut values: Values = [("shared", Arc::<str>::from("text"))].into_iter().collect();
    values.extend([(String::from("path"), Path::new("a/b"))]);
    values.insert("whole", 3.0);
    assert_eq!(
        dollars("$shared $path $[d]<whole> $[:02x]<whole>").render(&values).unwrap(),
        "text a/b 3 03"
    );
    assert_error(
        dollars("$[d]<x>").render(&values.set("x", 1e17 + 16.0)),
        ErrorKind::Value,
        (1, 1),
        "an exact integer",
    );
}

fn html(template: Template) -> Template {
    template.escape(|text| html_escape::encode_safe(text).into_owned())
}

#[test]
fn escaping_comes_after_the_spec() {
    let values = Values::new().set("v", "<b>&").set("list", ["<", ">"]);
    assert_eq!(html(dollars("$[.3s]<v>")).render(&values).unwrap(), "&lt;b&gt;");
    assert_eq!(
        html(dollars("<i>$[raw]<v> $[join '&']<list>")).render(&values).unwrap(),
        "<i><b>& &lt;&&gt;"
    );
    assert_eq!(
        deck("@{1 - 2}").escape(|text| format!("({text})")).render(&values).unwrap(),
        "(-1)"
    );
}

#[test]
fn escaping_happens_once_through_any_stages() {
    let page = html(dollars("$a $inner $own $[raw]<inner> $[9s]<own>"));
    let parts =
        Values::new().set("a", "&").set("inner", dollars("<$b>")).set("own", html(dollars("<$a")));
    let expected = "&amp; <&amp;> <&amp; <&>        &lt;&amp;";
    assert_eq!(page.render(&parts.clone().set("b", "&")).unwrap(), expected);
    let stage = page.fill(&parts).unwrap().fill(&Values::new()).unwrap();
    assert_eq!(stage.render(&Values::new().set("b", "&")).unwrap(), expected);

    let shell = html(Template::parse_with("${A:=<$B} $A", &Syntax::shell()).unwrap());
    assert_eq!(shell.render(&Values::new().set("B", "&")).unwrap(), "<&amp; <&amp;");
}

#[test]
fn a_writer_gets_the_text_as_it_is_made() {
    struct Sizes(Vec<usize>, Vec<u8>);
    impl io::Write for Sizes {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            self.0.push(bytes.len());
            self.1.write(bytes)
        }
        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }
    let values = Values::new().set("a", "x".repeat(100)).set("inner", dollars("$a!"));
    let (template, mut sizes) =
        (dollars(&"$a $[>200]<inner>\n".repeat(10_000)), Sizes(Vec::new(), Vec::new()));
    template.render_to(&mut sizes, &values).unwrap();
    assert!(
        sizes.1
            == format!("{0} {1:>200}\n", "x".repeat(100), "x".repeat(100) + "!")
                .repeat(10_000)
                .as_bytes()
    );
    assert!(sizes.0.iter().all(|&size| size < 64 << 10) && sizes.0.len() < 1000);

    let error = template.render_to(&mut [0_u8; 10][..], &values).unwrap_err();
    assert_eq!((error.kind(), std::error::Error::source(&error).is_some()), (ErrorKind::Io, true));
}

/// Holding a user's function, or an `io::Error`, must not cost these.
const _: () = {
    const fn crosses_threads_and_panics<T: Send + Sync + UnwindSafe + RefUnwindSafe + Clone>() {}
    crosses_threads_and_panics::<(Template, Values, Syntax, Error)>();
};

#[test]
fn a_failed_write_gives_its_reason() {
    use std::io::{self, ErrorKind};

    struct Failing(ErrorKind);
    impl io::Write for Failing {
        fn write(&mut self, _: &[u8]) -> io::Result<usize> {
            Err(self.0.into())
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }
    let fail = |kind| dollars("a").render_to(Failing(kind), &Values::new()).unwrap_err();
    for (kind, reason) in [
        (ErrorKind::BrokenPipe, "its reader has closed it"),
        (ErrorKind::StorageFull, "there is no room"),
        (ErrorKind::PermissionDenied, "not permitted"),
        (ErrorKind::IsADirectory, "it is a folder"),
    ] {
        assert!(fail(kind).message().contains(reason), "{}", fail(kind));
        assert_eq!(fail(kind), fail(kind));
    }
    assert_ne!(fail(ErrorKind::TimedOut), fail(ErrorKind::Other));
}
