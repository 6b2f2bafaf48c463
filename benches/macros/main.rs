//! The macros against their peers: `cargo bench --bench macros`.

#[path = "../support/ratios.rs"]
mod ratios;
mod rows;

use std::ffi::CStr;
use std::fmt::{self, Write};
use std::hint::black_box;

use compact_str::format_compact;
use divan::Bencher;
use ifmt::iformat;
use rows::{COUNT, ROWS, Row};
use s_interp::{s, s_push};

fn main() {
    let times = ratios::run();
    let core = times.iter().filter(|(workload, _)| ("w1".."w7").contains(&workload.as_str()));
    let gains: Vec<_> =
        core.filter_map(|(_, times)| Some(times.get("format!")? / times[ratios::OURS])).collect();
    if gains.len() == 6 {
        println!(
            "geometric mean against format! on 1 to 6: {:.2}",
            gains.iter().product::<f64>().powf(1.0 / 6.0)
        );
    }
}

#[derive(Clone, Copy)]
struct Contender {
    name: &'static str,
    text: fn(&Row) -> String,
    /// Does the work and drops the result. The buffer is for those that append.
    run: fn(&Row, &mut String),
}

impl fmt::Display for Contender {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

/// Allocates the finished text and copies it.
const FLOOR: Contender = Contender { name: "floor", text: |_| String::new(), run: |_, _| {} };

fn measure(bencher: Bencher<'_, '_>, contender: &Contender, oracle: fn(&Row) -> String) {
    let rows = &ROWS[..COUNT];
    let expected: Vec<_> = rows.iter().map(oracle).collect();
    let mut index = 0;
    let mut next = || {
        index = (index + 1) % COUNT;
        index
    };
    if contender.name == FLOOR.name {
        return bencher.bench_local(|| _ = black_box(&expected[next()].clone()));
    }
    assert_eq!(rows.iter().map(contender.text).collect::<Vec<_>>(), expected, "{contender}");
    let mut buffer = String::with_capacity(1024);
    bencher.bench_local(|| (contender.run)(&rows[next()], &mut buffer));
}

/// The first contender gives the text that all the others must give.
macro_rules! workload {
    ($workload:ident($r:ident): $($name:literal => $text:expr,)+) => {
        workload!(@define $workload: $(Contender {
            name: $name,
            text: |$r| $text.into(),
            run: |$r, _| _ = black_box(&$text),
        },)+ FLOOR);
    };
    ($workload:ident($r:ident, $out:ident): $($name:literal => $append:expr,)+) => {
        workload!(@define $workload: $(Contender {
            name: $name,
            text: |$r| {
                let mut text = String::new();
                let $out = &mut text;
                $append;
                text
            },
            run: |$r, $out| {
                $out.clear();
                $append;
                black_box($out);
            },
        }),+);
    };
    (@define $workload:ident: $first:expr, $($others:expr),+) => {
        #[divan::bench(args = [$first, $($others),+], sample_size = COUNT as u32, sample_count = 12)]
        fn $workload(bencher: Bencher<'_, '_>, contender: &Contender) {
            measure(bencher, contender, $first.text);
        }
    };
}

macro_rules! uformat {
    ($($arguments:tt)*) => {{
        let mut text = String::new();
        ufmt::uwrite!(text, $($arguments)*).unwrap();
        text
    }};
}

fn snprintf(format: &CStr, row: &Row) -> String {
    let mut bytes = [0_u8; 128];
    #[allow(unsafe_code)]
    // SAFETY: the size is the buffer's, and each format here takes three doubles.
    let len = unsafe {
        libc::snprintf(bytes.as_mut_ptr().cast(), bytes.len(), format.as_ptr(), row.x, row.y, row.z)
    };
    str::from_utf8(&bytes[..len as usize]).unwrap().to_owned()
}

workload! { w1_greeting(r):
    "format!" => format!("Hello {}, {:.2}", r.name, r.x * 2.0),
    "s-interp" => s!("Hello $<r.name>, $[.2f]<r.x*2.0>"),
    "ifmt" => iformat!("Hello " r.name ", " r.x * 2.0;.2),
    "fmtools" => fmtools::format!("Hello "{r.name}", "{r.x * 2.0:.2}),
    "compact_str" => format_compact!("Hello {}, {:.2}", r.name, r.x * 2.0),
}

workload! { w2_strings(r):
    "format!" => format!("User {} from {} opened {}", r.name, r.city, r.path),
    "s-interp" => s!("User $<r.name> from $<r.city> opened $<r.path>"),
    "ifmt" => iformat!("User " r.name " from " r.city " opened " r.path),
    "fmtools" => fmtools::format!("User "{r.name}" from "{r.city}" opened "{r.path}),
    "ufmt" => uformat!("User {} from {} opened {}", r.name.as_str(), r.city, r.path.as_str()),
    "compact_str" => format_compact!("User {} from {} opened {}", r.name, r.city, r.path),
    "concat" => ["User ", &r.name, " from ", r.city, " opened ", &r.path].concat(),
}

workload! { w3_integers(r):
    "format!" => format!("a={} b={} c={}", r.small, r.signed, r.large),
    "s-interp" => s!("a=$<r.small> b=$<r.signed> c=$<r.large>"),
    "ifmt" => iformat!("a=" r.small " b=" r.signed " c=" r.large),
    "fmtools" => fmtools::format!("a="{r.small}" b="{r.signed}" c="{r.large}),
    "ufmt" => uformat!("a={} b={} c={}", r.small, r.signed, r.large),
    "compact_str" => format_compact!("a={} b={} c={}", r.small, r.signed, r.large),
}

workload! { w4_fixed_floats(r):
    "format!" => format!("x={:.2} y={:.4} z={:.1}", r.x, r.y, r.z),
    "s-interp" => s!("x=$[.2f]<r.x> y=$[.4f]<r.y> z=$[.1f]<r.z>"),
    "ifmt" => iformat!("x=" r.x;.2 " y=" r.y;.4 " z=" r.z;.1),
    "fmtools" => fmtools::format!("x="{r.x:.2}" y="{r.y:.4}" z="{r.z:.1}),
    "compact_str" => format_compact!("x={:.2} y={:.4} z={:.1}", r.x, r.y, r.z),
}

workload! { w5_log_line(r):
    "format!" => format!("[{}] {} status={} id={} took {:.3}ms", r.level, r.path, r.small, r.id, r.x),
    "s-interp" => s!("[$<r.level>] $<r.path> status=$<r.small> id=$<r.id> took $[.3f]<r.x>ms"),
    "ifmt" => iformat!("[" r.level "] " r.path " status=" r.small " id=" r.id " took " r.x;.3 "ms"),
    "fmtools" => fmtools::format!("["{r.level}"] "{r.path}" status="{r.small}" id="{r.id}" took "{r.x:.3}"ms"),
    "compact_str" => format_compact!("[{}] {} status={} id={} took {:.3}ms", r.level, r.path, r.small, r.id, r.x),
}

workload! { w6_table_row(r):
    "format!" => format!("| {:<18} | {:08x} | {:10.1} |", r.name, r.id, r.z),
    "s-interp" => s!("| $[-18s]<r.name> | $[08x]<r.id> | $[10.1f]<r.z> |"),
    "ifmt" => iformat!("| {r.name:<18} | {r.id:08x} | {r.z:10.1} |"),
    "fmtools" => fmtools::format!("| "{r.name:<18}" | "{r.id:08x}" | "{r.z:10.1}" |"),
    "compact_str" => format_compact!("| {:<18} | {:08x} | {:10.1} |", r.name, r.id, r.z),
}

workload! { w7_display_and_debug(r):
    "format!" => format!("at {} with {:?}", r.point, r.tag),
    "s-interp" => s!("at $<r.point> with $[?]<r.tag>"),
    "ifmt" => iformat!("at " r.point " with " r.tag;?),
    "fmtools" => fmtools::format!("at "{r.point}" with "{r.tag:?}),
    "compact_str" => format_compact!("at {} with {:?}", r.point, r.tag),
}

workload! { w8_plain_floats(r):
    "format!" => format!("{} {} {}", r.x, r.y, r.z),
    "s-interp" => s!("$<r.x> $<r.y> $<r.z>"),
    "ifmt" => iformat!(r.x " " r.y " " r.z),
    "fmtools" => fmtools::format!({r.x}" "{r.y}" "{r.z}),
    "compact_str" => format_compact!("{} {} {}", r.x, r.y, r.z),
}

workload! { w8_e(r):
    "snprintf" => snprintf(c"%e %e %e", r),
    "s-interp" => s!("$[e]<r.x> $[e]<r.y> $[e]<r.z>"),
}

workload! { w8_g(r):
    "snprintf" => snprintf(c"%g %g %g", r),
    "s-interp" => s!("$[g]<r.x> $[g]<r.y> $[g]<r.z>"),
}

workload! { w8_rust_e(r):
    "format!" => format!("{:e} {:.3e} {:.6e}", r.x, r.y, r.z),
    "s-interp" => s!("$[:e]<r.x> $[:.3e]<r.y> $[:.6e]<r.z>"),
}

workload! { push_log_line(r, out):
    "write!" => write!(out, "[{}] {} status={} id={} took {:.3}ms", r.level, r.path, r.small, r.id, r.x).unwrap(),
    "s-interp" => s_push!(out, "[$<r.level>] $<r.path> status=$<r.small> id=$<r.id> took $[.3f]<r.x>ms"),
}

workload! { push_strings(r, out):
    "write!" => write!(out, "User {} from {} opened {}", r.name, r.city, r.path).unwrap(),
    "s-interp" => s_push!(out, "User $<r.name> from $<r.city> opened $<r.path>"),
}

workload! { push_integers(r, out):
    "write!" => write!(out, "a={} b={} c={}", r.small, r.signed, r.large).unwrap(),
    "s-interp" => s_push!(out, "a=$<r.small> b=$<r.signed> c=$<r.large>"),
}

workload! { log_level_off(r, _out):
    "log::info!" => log::info!("User {} took {:.3}ms", r.name, r.x),
    "s-interp" => s_interp::log_info!("User $<r.name> took $[.3f]<r.x>ms"),
}
