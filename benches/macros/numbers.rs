//! Calls that are rich in holes, numbers and specs.

use std::ffi::CStr;
use std::fmt::Write;

use compact_str::format_compact;
use ifmt::iformat;
use s_interp::{s, s_push};

use crate::rows::Row;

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

workload! { wide_integers(r):
    "format!" => format!("read {} of {} rows, skipped {}", r.wide[0], r.wide[1], r.wide[2]),
    "s-interp" => s!("read $<r.wide[0]> of $<r.wide[1]> rows, skipped $<r.wide[2]>"),
}

workload! { wide_floats(r):
    "format!" => format!("lat {:.5} lon {:.5} alt {:.5}", r.y, r.x, r.z),
    "s-interp" => s!("lat $[.5f]<r.y> lon $[.5f]<r.x> alt $[.5f]<r.z>"),
}

workload! { join_strings(r):
    "format!" => format!("tags: {}", r.more.words.join(", ")),
    "s-interp" => s!("tags: $[join ', ']<r.more.words>"),
}

workload! { join_integers(r):
    "format!" => format!("ids: {}", r.more.numbers.iter().map(u32::to_string).collect::<Vec<_>>().join(", ")),
    "s-interp" => s!("ids: $[join ', ']<r.more.numbers>"),
}
