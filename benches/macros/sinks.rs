//! Writing, printing and logging.

use std::cell::RefCell;
use std::fmt::{self, Display, Write as _};
use std::fs::File;
use std::io::{BufWriter, Read, Seek, Write as _};
use std::os::fd::{AsFd, AsRawFd, BorrowedFd};

use divan::Bencher;
use s_interp::{log_info, s_eprintln, s_println, s_write, s_writeln};

use crate::rows::{COUNT, ROWS, Row};

struct ByStd<'a>(&'a Row);
struct ByOurs<'a>(&'a Row);

impl Display for ByStd<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "user {} has {} of {} points", self.0.name, self.0.small, self.0.wide[0])
    }
}

impl Display for ByOurs<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        s_write!(f, "user $<self.0.name> has $<self.0.small> of $<self.0.wide[0]> points")
    }
}

workload! { write_in_display(r, out):
    "std" => write!(out, "{}", ByStd(r)).unwrap(),
    "s-interp" => write!(out, "{}", ByOurs(r)).unwrap(),
}

workload! { write_to_string(r, out):
    "std" => write!(out, "user {} has {} of {} points", r.name, r.small, r.wide[0]).unwrap(),
    "s-interp" => s_write!(out, "user $<r.name> has $<r.small> of $<r.wide[0]> points").unwrap(),
}

workload! { write_one_string(r, out):
    "std" => write!(out, "{}", r.name).unwrap(),
    "s-interp" => s_write!(out, "$<r.name>").unwrap(),
}

workload! { write_one_display(r, out):
    "std" => write!(out, "{}", r.point).unwrap(),
    "s-interp" => s_write!(out, "$<r.point>").unwrap(),
}

workload! { write_one_display_in_text(r, out):
    "std" => write!(out, "at <{}>", r.point).unwrap(),
    "s-interp" => s_write!(out, "at <$<r.point>>").unwrap(),
}

/// Checks that both contenders put the same line in a file, and then times one of them.
fn measure<Sink>(
    bencher: Bencher<'_, '_>,
    contender: &str,
    open: impl Fn(File) -> Sink,
    flush: impl Fn(&mut Sink),
    by_std: fn(&mut Sink, &Row),
    by_ours: fn(&mut Sink, &Row),
) {
    let first_line = |write: fn(&mut Sink, &Row)| {
        let mut file = tempfile::tempfile().unwrap();
        let mut sink = open(file.try_clone().unwrap());
        write(&mut sink, &ROWS[0]);
        flush(&mut sink);
        let mut line = String::new();
        file.rewind().and_then(|()| file.read_to_string(&mut line)).unwrap();
        line
    };
    let expected = first_line(by_std);
    assert!(expected.len() > 10);
    assert_eq!(first_line(by_ours), expected);

    let write = if contender == "std" { by_std } else { by_ours };
    let mut sink = open(tempfile::tempfile().unwrap());
    let mut rows = ROWS[..COUNT].iter().cycle();
    bencher.bench_local(|| write(&mut sink, rows.next().unwrap()));
}

/// Sends standard output or error to a file until it is dropped.
struct Redirect(std::os::fd::OwnedFd, i32);

fn point(descriptor: i32, to: BorrowedFd<'_>) {
    #[allow(unsafe_code)]
    // SAFETY: both descriptors are open, and `dup2` leaves both open.
    let result = unsafe { libc::dup2(to.as_raw_fd(), descriptor) };
    assert_eq!(result, descriptor);
}

impl Redirect {
    fn new(stream: BorrowedFd<'_>, to: &File) -> Self {
        let saved = Self(stream.try_clone_to_owned().unwrap(), stream.as_raw_fd());
        point(saved.1, to.as_fd());
        saved
    }
}

impl Drop for Redirect {
    fn drop(&mut self) {
        point(self.1, self.0.as_fd());
    }
}

/// `$sink` is made from a temporary file. `$flush` makes the first line reach that file.
macro_rules! sink_workload {
    ($workload:ident($r:ident, $file:ident): $out:ident = $sink:expr, $flush:expr; $std:expr, $ours:expr) => {
        #[divan::bench(args = ["std", "s-interp"], sample_size = 1024, sample_count = 24)]
        fn $workload(bencher: Bencher<'_, '_>, contender: &str) {
            measure(
                bencher,
                contender,
                |$file| $sink,
                |$out| $flush,
                |$out, $r| $std,
                |$out, $r| $ours,
            );
        }
    };
}

/// Keeps the first line, and then costs nothing, so that the disk is not what is timed.
struct FirstLine(Option<File>);

impl std::io::Write for FirstLine {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        self.0.take().map_or(Ok(std::hint::black_box(bytes).len()), |mut file| file.write(bytes))
    }

    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}

sink_workload! { write_to_buf_writer(r, file): out = BufWriter::new(FirstLine(Some(file))), out.flush().unwrap();
    writeln!(out, "user {} has {} of {} points", r.name, r.small, r.wide[0]).unwrap(),
    s_writeln!(out, "user $<r.name> has $<r.small> of $<r.wide[0]> points").unwrap()
}

sink_workload! { t10_println_string_and_integer(r, file): _out = Redirect::new(std::io::stdout().as_fd(), &file), {};
    println!("user {} has {} points", r.name, r.small),
    s_println!("user $<r.name> has $<r.small> points")
}

sink_workload! { unbuffered_file(r, file): out = file, out.flush().unwrap();
    writeln!(out, "user {} has {} of {} points", r.name, r.small, r.wide[0]).unwrap(),
    s_writeln!(out, "user $<r.name> has $<r.small> of $<r.wide[0]> points").unwrap()
}

sink_workload! { unbuffered_eprintln(r, file): _out = Redirect::new(std::io::stderr().as_fd(), &file), {};
    eprintln!("user {} has {} of {} points", r.name, r.small, r.wide[0]),
    s_eprintln!("user $<r.name> has $<r.small> of $<r.wide[0]> points")
}

/// Formats each message into a string that it reuses, as env_logger does.
struct ToString;

thread_local!(static MESSAGE: RefCell<String> = const { RefCell::new(String::new()) });

impl log::Log for ToString {
    fn enabled(&self, _: &log::Metadata<'_>) -> bool {
        true
    }

    fn log(&self, record: &log::Record<'_>) {
        MESSAGE.with_borrow_mut(|message| {
            message.clear();
            message.write_fmt(*record.args()).unwrap();
        });
    }

    fn flush(&self) {}
}

/// Turns logging on until it is dropped.
struct Logging(File);

impl Logging {
    fn start(file: File) -> Self {
        _ = log::set_logger(&ToString);
        log::set_max_level(log::LevelFilter::Info);
        Self(file)
    }

    fn save_last_message(&mut self) {
        writeln!(self.0, "{}", MESSAGE.take()).unwrap();
    }
}

impl Drop for Logging {
    fn drop(&mut self) {
        log::set_max_level(log::LevelFilter::Off);
    }
}

sink_workload! { t11_log_string(r, file): _out = Logging::start(file), _out.save_last_message();
    log::info!("looking for `{}` in the index", r.name),
    log_info!("looking for `$<r.name>` in the index")
}

sink_workload! { t12_log_own(r, file): _out = Logging::start(file), _out.save_last_message();
    log::info!("the cursor has moved to {}", r.point),
    log_info!("the cursor has moved to $<r.point>")
}
