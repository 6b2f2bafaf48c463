//! The calls that real programs make most: a short text and one value.

use compact_str::format_compact;
use ifmt::iformat;
use s_interp::s;

workload! { t01_short_string(r):
    "std" => format!("no such package `{}`!", r.name),
    "s-interp" => s!("no such package `$<r.name>`!"),
    "ifmt" => iformat!("no such package `{r.name}`!"),
    "fmtools" => fmtools::format!("no such package `"{r.name}"`!"),
    "compact_str" => format_compact!("no such package `{}`!", r.name),
    "ufmt" => uformat!("no such package `{}`!", r.name.as_str()),
}

workload! { t02_short_integer(r):
    "std" => format!("request failed with {}.", r.small),
    "s-interp" => s!("request failed with $<r.small>."),
    "ifmt" => iformat!("request failed with {r.small}."),
    "fmtools" => fmtools::format!("request failed with "{r.small}"."),
    "compact_str" => format_compact!("request failed with {}.", r.small),
    "ufmt" => uformat!("request failed with {}.", r.small),
}

workload! { t03_long_string(r):
    "std" => format!("failed to read the configuration of {}, so the defaults will be used now", r.name),
    "s-interp" => s!("failed to read the configuration of $<r.name>, so the defaults will be used now"),
    "ifmt" => iformat!("failed to read the configuration of {r.name}, so the defaults will be used now"),
    "fmtools" => fmtools::format!("failed to read the configuration of "{r.name}", so the defaults will be used now"),
    "compact_str" => format_compact!("failed to read the configuration of {}, so the defaults will be used now", r.name),
    "ufmt" => uformat!("failed to read the configuration of {}, so the defaults will be used now", r.name.as_str()),
}

workload! { t04_path(r):
    "std" => format!("failed to open file {}.", r.more.file.display()),
    "s-interp" => s!("failed to open file $<r.more.file>."),
    "ifmt" => iformat!("failed to open file {r.more.file.display()}."),
    "fmtools" => fmtools::format!("failed to open file "{r.more.file.display()}"."),
    "compact_str" => format_compact!("failed to open file {}.", r.more.file.display()),
}

workload! { t05_debug_string(r):
    "std" => format!("unexpected argument {:?}.", r.name),
    "s-interp" => s!("unexpected argument $[?]<r.name>."),
    "ifmt" => iformat!("unexpected argument {r.name:?}."),
    "fmtools" => fmtools::format!("unexpected argument "{r.name:?}"."),
    "compact_str" => format_compact!("unexpected argument {:?}.", r.name),
}

workload! { t06_hex(r):
    "std" => format!("invalid address {:#010x} given", r.id),
    "s-interp" => s!("invalid address $[:#010x]<r.id> given"),
    "ifmt" => iformat!("invalid address {r.id:#010x} given"),
    "fmtools" => fmtools::format!("invalid address "{r.id:#010x}" given"),
    "compact_str" => format_compact!("invalid address {:#010x} given", r.id),
}

workload! { t07_large_value(r):
    "std" => format!("the response was: {}.", r.more.page),
    "s-interp" => s!("the response was: $<r.more.page>."),
    "ifmt" => iformat!("the response was: {r.more.page}."),
    "fmtools" => fmtools::format!("the response was: "{r.more.page}"."),
    "compact_str" => format_compact!("the response was: {}.", r.more.page),
    "ufmt" => uformat!("the response was: {}.", r.more.page),
}
