//! One built-in value of each other kind, in a new string.

use compact_str::format_compact;
use ifmt::iformat;
use s_interp::s;

workload! { one_integer(r):
    "std" => format!("request failed with {}.", r.small),
    "s-interp" => s!("request failed with $<r.small>."),
    "ifmt" => iformat!("request failed with {r.small}."),
    "fmtools" => fmtools::format!("request failed with "{r.small}"."),
    "compact_str" => format_compact!("request failed with {}.", r.small),
    "ufmt" => uformat!("request failed with {}.", r.small),
}

workload! { one_string_in_long_text(r):
    "std" => format!("failed to read the configuration of {}, so the defaults will be used now", r.name),
    "s-interp" => s!("failed to read the configuration of $<r.name>, so the defaults will be used now"),
    "ifmt" => iformat!("failed to read the configuration of {r.name}, so the defaults will be used now"),
    "fmtools" => fmtools::format!("failed to read the configuration of "{r.name}", so the defaults will be used now"),
    "compact_str" => format_compact!("failed to read the configuration of {}, so the defaults will be used now", r.name),
    "ufmt" => uformat!("failed to read the configuration of {}, so the defaults will be used now", r.name.as_str()),
}

workload! { one_string_under_debug(r):
    "std" => format!("unexpected argument {:?}.", r.name),
    "s-interp" => s!("unexpected argument $[?]<r.name>."),
    "ifmt" => iformat!("unexpected argument {r.name:?}."),
    "fmtools" => fmtools::format!("unexpected argument "{r.name:?}"."),
    "compact_str" => format_compact!("unexpected argument {:?}.", r.name),
}

workload! { one_hex(r):
    "std" => format!("invalid address {:#010x} given", r.id),
    "s-interp" => s!("invalid address $[:#010x]<r.id> given"),
    "ifmt" => iformat!("invalid address {r.id:#010x} given"),
    "fmtools" => fmtools::format!("invalid address "{r.id:#010x}" given"),
    "compact_str" => format_compact!("invalid address {:#010x} given", r.id),
}

workload! { one_large_value(r):
    "std" => format!("the response was: {}.", r.more.page),
    "s-interp" => s!("the response was: $<r.more.page>."),
    "ifmt" => iformat!("the response was: {r.more.page}."),
    "fmtools" => fmtools::format!("the response was: "{r.more.page}"."),
    "compact_str" => format_compact!("the response was: {}.", r.more.page),
    "ufmt" => uformat!("the response was: {}.", r.more.page),
}

// Longer than the room that is guessed for a user-defined value.
workload! { long_own_value(r):
    "std" => format!("unexpected words {:?}.", r.more.words),
    "s-interp" => s!("unexpected words $[?]<r.more.words>."),
}
