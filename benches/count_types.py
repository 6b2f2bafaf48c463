#!/usr/bin/env python3
"""Counts the types of the values that Rust crates pass to std's formatting macros.

Usage: count_types.py CRATE_FOLDER...

Each crate is built with `--emit=mir`. In that output, a call has one `Argument::new_...::<T>`
for each value, and then builds one `Arguments`. Calls that a derive generates are counted too.
"""

import collections
import pathlib
import re
import subprocess
import sys
import tempfile

VALUE = re.compile(r"Argument::<'_>::new_\w+::<(.*)>\(")
END_OF_CALL = re.compile(r"\bArguments::<'_>::new")
POINTER = re.compile(r"(?:&(?:'\w+ )?(?:mut )?)(.*)|(?:Box|Rc|Arc)<(.*)>|Cow<'\w+, (.*)>")
MODULES = re.compile(r"\b(?:std|core|alloc)::(?:[a-z_]+::)*(?!Display\b)")
KINDS = {
    "strings": r"str|String",
    "integers": r"[iu](?:8|16|32|64|128|size)",
    "floats": r"f32|f64",
    "char and bool": r"char|bool",
    "paths": r"Path|PathBuf|OsStr|OsString|std::path::Display<'_>",
}
USER_DEFINED = "user-defined"


def kind_of(type_name):
    if type_name.lstrip("&") != "std::path::Display<'_>":
        type_name = MODULES.sub("", type_name)
    while pointer := POINTER.fullmatch(type_name):
        type_name = next(inner for inner in pointer.groups() if inner)
    for kind, pattern in KINDS.items():
        if re.fullmatch(pattern, type_name):
            return kind
    return USER_DEFINED


def mir_of(folder):
    with tempfile.TemporaryDirectory() as target:
        command = ["cargo", "rustc", "--quiet", "--lib"]
        subprocess.run([*command, "--target-dir", target, "--", "--emit=mir"], cwd=folder, check=True)
        return "".join(file.read_text() for file in pathlib.Path(target).rglob("*.mir"))


def calls_in(mir):
    """Yields the kinds of the values of each call that has any."""
    kinds = []
    for line in mir.splitlines():
        if value := VALUE.search(line):
            kinds.append(kind_of(value.group(1)))
        elif kinds and END_OF_CALL.search(line):
            yield kinds
            kinds = []


def mix_of(kinds):
    if USER_DEFINED not in kinds:
        return "only built-in"
    return "only user-defined" if set(kinds) == {USER_DEFINED} else "both"


def report(title, counts):
    print(f"{counts.total()} {title}")
    for name, count in counts.most_common():
        print(f"  {name:20}{count / counts.total():6.1%}")


def main():
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    calls = [kinds for folder in sys.argv[1:] for kinds in calls_in(mir_of(folder))]
    report("values", collections.Counter(kind for kinds in calls for kind in kinds))
    report("calls that have values", collections.Counter(map(mix_of, calls)))


if __name__ == "__main__":
    main()
