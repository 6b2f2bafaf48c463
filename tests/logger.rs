//! The logger must be the last thing to fail. A logger belongs to a whole process, so each test
//! starts this executable again, and runs its scenario in that child.

use std::cell::Cell;
use std::process::Command;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{env, fmt, fs, panic, thread};

use s_interp::logger::{Logger, Output};
use s_interp::{log_info, s};

const IN_CHILD: &str = "S_INTERP_LOGGER_CHILD";

struct Outcome {
    /// The lines of `app.log`, without their times.
    log: Vec<String>,
    stdout: String,
    stderr: String,
}

/// Runs `scenario` in a child that must succeed. In the child itself, this returns `None`.
fn in_child(scenario: fn(), arguments: &[&str]) -> Option<Outcome> {
    if env::var_os(IN_CHILD).is_some() {
        scenario();
        return None;
    }
    let folder = tempfile::tempdir().unwrap();
    let output = child(folder.path()).args(arguments).output().unwrap();
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
    assert!(output.status.success(), "{}\n{stdout}{stderr}", output.status);
    let log = fs::read_to_string(folder.path().join("app.log")).unwrap_or_default();
    let entry = |line: &str| line.split_once(" - ").map_or(line, |(_, entry)| entry).to_owned();
    Some(Outcome { log: log.lines().map(entry).collect(), stdout, stderr })
}

fn child(folder: &std::path::Path) -> Command {
    let mut command = Command::new(env::current_exe().unwrap());
    command.args([thread::current().name().unwrap(), "--exact"]).env(IN_CHILD, "1");
    command.env("RUST_BACKTRACE", "0").current_dir(folder);
    command
}

fn start<const N: usize>(outputs: [Output; N]) {
    outputs.into_iter().fold(Logger::new(), Logger::output).start().unwrap();
}

fn file() -> Output {
    Output::file("app.log")
}

struct OnDrop(fn());

impl Drop for OnDrop {
    fn drop(&mut self) {
        self.0();
    }
}

#[test]
fn a_thread_local_logs_while_its_thread_exits() {
    thread_local!(static LAST: OnDrop = const { OnDrop(|| log_info!("last")) });
    let scenario = || {
        start([
            file(),
            Output::console(),
            Output::console().format(|record| s!("$<record.args()>")),
        ]);
        thread::spawn(|| LAST.with(|_| log_info!("first"))).join().unwrap();
    };
    let Some(outcome) = in_child(scenario, &[]) else { return };
    assert_eq!(outcome.log, ["INFO - first", "INFO - last"]);
}

#[test]
#[cfg(target_os = "linux")]
fn each_failing_output_is_reported_once_and_the_others_go_on() {
    use std::io::Read;
    use std::process::Stdio;

    if env::var_os(IN_CHILD).is_some() {
        start([Output::console(), Output::file("/dev/full"), file()]);
        // Waits until the parent has closed the pipes.
        std::io::stdin().read_to_end(&mut Vec::new()).unwrap();
        (0..10_000).for_each(|line| log_info!("$line"));
        panic::catch_unwind(|| panic!("and a panic")).unwrap_err();
        // The test harness would fail to print its result.
        std::process::exit(0);
    }
    for keeps_stderr in [true, false] {
        let folder = tempfile::tempdir().unwrap();
        let mut command = child(folder.path());
        command
            .arg("--nocapture")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        let mut stdout = child.stdout.take().unwrap();
        while !folder.path().join("app.log").exists() {
            assert!(child.try_wait().unwrap().is_none());
            thread::yield_now();
        }
        stdout.read_exact(&mut [0]).unwrap();
        drop((stdout, child.stderr.take_if(|_| !keeps_stderr)));
        let output = child.wait_with_output().unwrap();
        let stderr = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.success(), "{stderr}");
        let notices = ["standard output", "`/dev/full`"].map(|name| stderr.matches(name).count());
        assert_eq!(notices, [usize::from(keeps_stderr); 2], "{stderr}");
        assert_eq!(
            fs::read_to_string(folder.path().join("app.log")).unwrap().lines().count(),
            10_001
        );
    }
}

#[test]
fn a_format_that_panics_is_reported_and_aborts_nothing() {
    let scenario = || {
        start([file().format(|_| panic!("bad format"))]);
        log_info!("plain");
        let unwinding = || {
            let _guard = OnDrop(|| log_info!("unwinding"));
            panic!("first panic");
        };
        panic::catch_unwind(unwinding).unwrap_err();
    };
    let Some(Outcome { log, stderr, .. }) = in_child(scenario, &["--nocapture"]) else { return };
    let endings: Vec<_> =
        log.iter().map(|line| line.rsplit([':', '-']).next().unwrap().trim()).collect();
    // The format is not tried for the record of the first panic, because it has panicked before.
    assert_eq!(endings, ["bad format", "plain", "first panic", "bad format", "unwinding"]);
    assert!(stderr.contains("first panic") && stderr.contains("bad format"), "{stderr}");
}

#[test]
fn a_format_is_used_for_a_panic_and_may_itself_log() {
    let scenario = || {
        start([file().format(|record| {
            log_info!("inner");
            s!("$<thread::current().name().unwrap()>|$<record.target()>")
        })]);
        let worker = thread::Builder::new().name("worker".into());
        worker.spawn(|| panic!()).unwrap().join().unwrap_err();
    };
    let Some(outcome) = in_child(scenario, &[]) else { return };
    assert_eq!(outcome.log, ["INFO - inner", "worker|panic"]);
}

#[test]
fn a_display_that_panics_or_fails_aborts_nothing() {
    struct Broken(bool);
    impl fmt::Display for Broken {
        fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result {
            if self.0 { panic!("bad value") } else { Err(fmt::Error) }
        }
    }
    let scenario = || {
        start([file()]);
        log_info!("a $<Broken(false)>");
        let unwinding = || {
            let _guard = OnDrop(|| log_info!("b $<Broken(true)>"));
            panic::resume_unwind(Box::new(()));
        };
        panic::catch_unwind(unwinding).unwrap_err();
    };
    let Some(Outcome { log, stderr, .. }) = in_child(scenario, &["--nocapture"]) else { return };
    assert!(log[0].starts_with("INFO - a ") && log[2].starts_with("INFO - b "), "{log:?}");
    assert!(log[1].ends_with("bad value") && stderr.contains("bad value"), "{log:?}");
}

#[test]
fn a_value_cannot_move_a_terminals_cursor() {
    let scenario = || {
        start([file()]);
        log_info!("$value", value = "\x1bE\x1b[2K\x1b[1A\u{9b}1G\x08\0\x7f|\t\x1b[1;31mred\x1b[m");
    };
    let Some(outcome) = in_child(scenario, &[]) else { return };
    let escaped = "\x1bE\x1b[2K\x1b[1A\u{9b}1G\x08\0\x7f".escape_debug();
    assert_eq!(outcome.log, [format!("INFO - {escaped}|\t\x1b[1;31mred\x1b[m")]);
}

#[test]
fn the_message_is_formatted_once() {
    struct Counter(AtomicUsize);
    impl fmt::Display for Counter {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            self.0.fetch_add(1, Ordering::Relaxed).fmt(f)
        }
    }
    let scenario = || {
        start([file(), file(), file().format(|record| s!("$<record.args()>$<record.args()>"))]);
        log_info!("$<Counter(AtomicUsize::new(7))>");
    };
    let Some(outcome) = in_child(scenario, &[]) else { return };
    assert_eq!(outcome.log, ["INFO - 7", "INFO - 7", "77"]);
}

#[test]
fn the_test_harness_captures_the_console() {
    let scenario = || {
        start([Output::console()]);
        log_info!("a line of the log");
    };
    for (arguments, is_shown) in [(&[][..], false), (&["--show-output"], true)] {
        let Some(outcome) = in_child(scenario, arguments) else { return };
        assert_eq!(outcome.stdout.contains("a line of the log"), is_shown);
    }
}

#[test]
fn a_format_runs_on_the_thread_that_panics() {
    thread_local!(static REQUEST: Cell<u32> = const { Cell::new(0) });
    let scenario = || {
        start([file().format(|record| {
            let has_place = record.module_path_static().is_some()
                && record.file_static().is_some()
                && record.line().is_some();
            s!("$<REQUEST.get()> $has_place")
        })]);
        REQUEST.set(7);
        panic::catch_unwind(|| panic!()).unwrap_err();
    };
    let Some(outcome) = in_child(scenario, &[]) else { return };
    assert_eq!(outcome.log, ["7 true"]);
}

#[test]
#[cfg(unix)]
fn flush_flushes_the_console() {
    if env::var_os(IN_CHILD).is_some() {
        start([Output::console()]);
        print!("half a line");
        log::logger().flush();
        // An ordinary exit would flush too.
        std::process::abort();
    }
    let folder = tempfile::tempdir().unwrap();
    let output = child(folder.path()).arg("--nocapture").output().unwrap();
    assert!(output.stdout.ends_with(b"half a line"));
}

/// `date` is the oracle. It is asked before and after, because the hour may turn in between.
#[test]
#[cfg(target_os = "linux")]
fn times_are_in_the_zone_of_tz_or_a_notice_says_that_they_are_not() {
    if env::var_os(IN_CHILD).is_some() {
        start([file()]);
        log_info!("one");
        return log_info!("two");
    }
    let cases = [
        ("JST-9", "JST-9", 0),
        ("Asia/Tokyo", "JST-9", 0),
        ("posix/Asia/Tokyo", "JST-9", 0),
        (":posix/Asia/Tokyo", "JST-9", 0),
        ("", "UTC0", 0),
        ("Asia/Tokio", "UTC0", 1),
        ("posix/Asia/Tokio", "UTC0", 1),
    ];
    for (variable, meant, notices) in cases {
        let hour = || Command::new("date").arg("+%F %H").env("TZ", meant).output().unwrap().stdout;
        let folder = tempfile::tempdir().unwrap();
        let before = hour();
        let output = child(folder.path()).env("TZ", variable).output().unwrap();
        let log = fs::read(folder.path().join("app.log")).unwrap();
        let is_logged = |hour: Vec<u8>| log.starts_with(hour.trim_ascii_end());
        assert!(is_logged(before) || is_logged(hour()), "{variable}");
        let stderr = String::from_utf8(output.stderr).unwrap();
        assert_eq!(stderr.matches("cannot find the time zone").count(), notices, "{variable}");
    }
}

/// A mount that only the child sees hides the system's time-zone files.
#[test]
#[cfg(target_os = "linux")]
#[ignore = "needs root"]
fn as_root_utc_needs_no_time_zone_files() {
    if env::var_os(IN_CHILD).is_some() {
        start([file()]);
        return log_info!("one");
    }
    for (variable, notices) in
        [("UTC", 0), (":UTC", 0), ("Etc/UTC", 0), ("GMT", 0), ("Asia/Tokyo", 1)]
    {
        let folder = tempfile::tempdir().unwrap();
        let child = child(folder.path());
        let hide = r#"mount -t tmpfs none /usr/share/zoneinfo && exec "$@" --include-ignored"#;
        let mut hidden = Command::new("unshare");
        hidden
            .args(["--mount", "sh", "-c", hide, "sh"])
            .arg(child.get_program())
            .args(child.get_args());
        hidden.envs(child.get_envs().filter_map(|(name, value)| Some((name, value?))));
        let output = hidden.current_dir(folder.path()).env("TZ", variable).output().unwrap();
        let stderr = String::from_utf8(output.stderr).unwrap();
        assert!(fs::read_to_string(folder.path().join("app.log")).unwrap().contains("one"));
        assert_eq!(stderr.matches("cannot find the time zone").count(), notices, "{variable}");
    }
}
