//! Other crates' macros, through `s_args!` and through wrappers.

use std::cell::Cell;
use std::fs;
use std::path::Path;
use std::sync::Mutex;

use defined::{s_anyhow, s_bail, s_ensure, s_eyre, s_eyre_bail, s_info, s_log, s_trace};
use s_interp::{s_args, s_define};

use crate::panic_message;

mod defined {
    s_interp::s_define! {
        /// A doc comment is kept.
        s_anyhow = anyhow::anyhow;
        s_bail = anyhow::bail;
        s_ensure = anyhow::ensure;
        s_eyre = eyre::eyre;
        s_eyre_bail = eyre::bail;
        s_info = tracing::info;
        s_trace = tracing::trace;
        s_log = log::log;
    }
}

/// The lines that tracing writes meanwhile, down to the level `INFO`.
fn traced(run: impl FnOnce()) -> Vec<String> {
    let file = tempfile::NamedTempFile::new().unwrap();
    let format = tracing_subscriber::fmt().without_time().with_file(true).with_line_number(true);
    tracing::subscriber::with_default(format.with_writer(file.reopen().unwrap()).finish(), run);
    fs::read_to_string(file).unwrap().lines().map(String::from).collect()
}

#[test]
fn args_go_into_other_macros() {
    let x = 21;
    assert_eq!(anyhow::anyhow!("{}", s_args!("x is $[.1f]<x * 2>")).to_string(), "x is 42.0");
    assert_eq!(panic_message(|| assert!(x < 0, "{}", s_args!("x is $x"))), "x is 21");
    assert_eq!(s_args!("no holes").as_str(), Some("no holes"));
    let lines = traced(|| tracing::info!("{}", s_args!("x is $[03d]<x>")));
    assert!(lines[0].ends_with("x is 021"), "{lines:?}");
}

#[test]
fn anyhow() {
    fn open(path: &Path, tries: u8, runs: &Cell<u8>) -> anyhow::Result<()> {
        s_ensure!(tries < 3, "gave up after $[02d]<runs.replace(1) + tries>");
        s_ensure!(tries != 2);
        if tries == 1 {
            s_bail!("cannot open $path {}");
        }
        Ok(())
    }
    let runs = Cell::new(0);
    let message = |tries| open(Path::new("a/b"), tries, &runs).unwrap_err().to_string();
    assert_eq!(message(1), "cannot open a/b {}");
    assert_eq!(message(2), "Condition failed: `tries != 2` (2 vs 2)");
    assert_eq!(runs.get(), 0);
    assert_eq!(message(7), "gave up after 07");

    assert!(s_anyhow!(std::fmt::Error).is::<std::fmt::Error>());
    assert_eq!(s_anyhow!("5$$ { }").downcast_ref::<&'static str>(), Some(&"5$ { }"));
    assert_eq!(s_anyhow!("$n", n = 1).downcast_ref::<String>().unwrap(), "1");
}

#[test]
fn eyre() {
    let code = 7;
    let fail = || -> eyre::Result<()> { s_eyre_bail!("code $[#x]<code * 4>") };
    assert_eq!(fail().unwrap_err().to_string(), "code 0x1c");
    assert_eq!(s_eyre!("code $code").to_string(), "code 7");
}

#[test]
#[rustfmt::skip]
fn tracing_gets_its_fields_and_the_callers_line() {
    let (name, price) = ("Ada", 66.6);
    let lines = traced(|| {
        let span = tracing::info_span!("order");
        s_info!("paid $[.2f]<price>"); tracing::info!("paid {price:.2}");
        s_info!(target: "shop", "to $name"); tracing::info!(target: "shop", "to {name}");
        s_info!(parent: &span, "to $name"); tracing::info!(parent: &span, "to {name}");
        s_info!(user = %name, ?price, "to $name"); tracing::info!(user = %name, ?price, "to {name}");
        s_info!(kind = "a $b", "to $who", who = name); tracing::info!(kind = "a $b", "to {name}");
        s_info!({ a.b = 1 }, "to $name"); tracing::info!({ a.b = 1 }, "to {name}");
        s_info!(only = "fields"); tracing::info!(only = "fields");
    });
    assert_eq!(lines.len(), 14);
    assert!(lines.iter().all(|line| line.contains(file!())), "{lines:?}");
    lines.chunks(2).for_each(|pair| assert_eq!(pair[0], pair[1]));
}

#[test]
fn nothing_runs_when_the_level_is_off() {
    let runs = Cell::new(0);
    let run = || runs.replace(runs.get() + 1);
    let lines = traced(|| {
        s_trace!("$<run()> $<let n = run(); n> $named", named = run());
        s_info!("$<run()>");
    });
    assert_eq!((lines.len(), runs.get()), (1, 1));
}

#[test]
#[rustfmt::skip]
fn log_gets_its_keys_and_values() {
    struct Kept(Mutex<Vec<String>>);
    impl log::Log for Kept {
        fn enabled(&self, _: &log::Metadata<'_>) -> bool { true }
        fn log(&self, record: &log::Record<'_>) {
            let user = record.key_values().get("user".into());
            let line = format!("{:?} {} {} {}", record.line(), record.target(), user.unwrap(), record.args());
            self.0.lock().unwrap().push(line);
        }
        fn flush(&self) {}
    }
    let (kept, name, level) = (Kept(Mutex::default()), "Ada", log::Level::Warn);
    log::set_max_level(log::LevelFilter::Warn);
    s_log!(logger: &kept, level, user = name; "to $name"); log::log!(logger: &kept, level, user = name; "to {name}");
    s_log!(logger: &kept, target: "t", level, user:? = name; "to $name"); log::log!(logger: &kept, target: "t", level, user:? = name; "to {name}");
    let lines = kept.0.into_inner().unwrap();
    assert_eq!(lines.len(), 4);
    lines.chunks(2).for_each(|pair| assert_eq!(pair[0], pair[1]));
}

#[test]
fn anstream_strips_colours() {
    s_define!(s_colour_panic = anstream::panic; s_colour_println = anstream::println);
    let red = "\x1b[31mred\x1b[0m";
    assert_eq!(
        panic_message(|| s_colour_panic!("a $red word")),
        panic_message(|| anstream::panic!("a {red} word"))
    );
    let mut runs = 0;
    s_colour_println!("$red $<runs += 1; runs>");
    s_colour_println!();
    assert_eq!(runs, 1);
}

#[test]
fn a_macro_of_the_users_takes_options_and_named_values() {
    macro_rules! tagged {
        ($tag:expr, $($message:tt)+) => { format!("[{}] {}", $tag, format_args!($($message)+)) };
    }
    s_define!(s_tagged = tagged);
    let (tag, item) = (1, "<b>");
    assert_eq!(s_tagged!(tag + 1, "$item $n", n = 3), "[2] <b> 3");
    assert_eq!(
        s_tagged!(
            tag,
            #[delim("{{", "}}")]
            #[escape(str::to_uppercase)]
            "a {{item}}"
        ),
        "[1] a <B>"
    );
    assert_eq!(
        s_tagged!(
            std::cmp::max::<u8>(1, 2),
            #[dedent]
            "
        $item"
        ),
        "[2] <b>"
    );
}
