//! Twelve calls in the mix that real programs have. docs/performance.md gives that mix, and
//! `count_types.py` counts the types. The three rows that print or log are in `sinks.rs`.

use std::fmt::Write;

use compact_str::format_compact;
use ifmt::iformat;
use s_interp::{s, s_write};

workload! { t01_string(r):
    "std" => format!("no such package `{}`!", r.name),
    "s-interp" => s!("no such package `$<r.name>`!"),
    "ifmt" => iformat!("no such package `{r.name}`!"),
    "fmtools" => fmtools::format!("no such package `"{r.name}"`!"),
    "compact_str" => format_compact!("no such package `{}`!", r.name),
    "ufmt" => uformat!("no such package `{}`!", r.name.as_str()),
}

workload! { t02_path(r):
    "std" => format!("failed to open file {}.", r.more.file.display()),
    "s-interp" => s!("failed to open file $<r.more.file>."),
    "ifmt" => iformat!("failed to open file {r.more.file.display()}."),
    "fmtools" => fmtools::format!("failed to open file "{r.more.file.display()}"."),
    "compact_str" => format_compact!("failed to open file {}.", r.more.file.display()),
}

workload! { t03_own(r):
    "std" => format!("no such package `{}`!", r.more.package),
    "s-interp" => s!("no such package `$<r.more.package>`!"),
    "ifmt" => iformat!("no such package `{r.more.package}`!"),
    "fmtools" => fmtools::format!("no such package `"{r.more.package}"`!"),
    "compact_str" => format_compact!("no such package `{}`!", r.more.package),
}

workload! { t04_own_debug(r):
    "std" => format!("unexpected argument {:?}.", r.more.package),
    "s-interp" => s!("unexpected argument $[?]<r.more.package>."),
    "ifmt" => iformat!("unexpected argument {r.more.package:?}."),
    "fmtools" => fmtools::format!("unexpected argument "{r.more.package:?}"."),
    "compact_str" => format_compact!("unexpected argument {:?}.", r.more.package),
}

workload! { t05_string_and_own(r):
    "std" => format!("cannot build the {} of `{}` yet", r.more.kind, r.name),
    "s-interp" => s!("cannot build the $<r.more.kind> of `$<r.name>` yet"),
    "ifmt" => iformat!("cannot build the {r.more.kind} of `{r.name}` yet"),
    "fmtools" => fmtools::format!("cannot build the "{r.more.kind}" of `"{r.name}"` yet"),
    "compact_str" => format_compact!("cannot build the {} of `{}` yet", r.more.kind, r.name),
}

workload! { t06_write_string(r, out):
    "std" => write!(out, "no such package `{}`!", r.name).unwrap(),
    "s-interp" => s_write!(out, "no such package `$<r.name>`!").unwrap(),
}

workload! { t07_write_own(r, out):
    "std" => write!(out, "no such package `{}`!", r.more.package).unwrap(),
    "s-interp" => s_write!(out, "no such package `$<r.more.package>`!").unwrap(),
}

workload! { t08_write_string_and_own(r, out):
    "std" => write!(out, "cannot build the {} of `{}` yet", r.more.kind, r.name).unwrap(),
    "s-interp" => s_write!(out, "cannot build the $<r.more.kind> of `$<r.name>` yet").unwrap(),
}

workload! { t09_write_string_integer_and_own(r, out):
    "std" => write!(out, "{} needs {} on line {}", r.name, r.more.package, r.small).unwrap(),
    "s-interp" => s_write!(out, "$<r.name> needs $<r.more.package> on line $<r.small>").unwrap(),
}
