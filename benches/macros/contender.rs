//! Times ways to make one text, once they are checked to agree.

use std::fmt;
use std::hint::black_box;

use divan::Bencher;

use crate::rows::{COUNT, ROWS, Row};

#[derive(Clone, Copy)]
pub struct Contender {
    pub name: &'static str,
    pub text: fn(&Row) -> String,
    /// Does the work and drops the result. The buffer is for those that append.
    pub run: fn(&Row, &mut String),
}

impl fmt::Display for Contender {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

/// Clones the finished text, which shows what the allocation alone costs.
pub const COPY: Contender = Contender { name: "copy", text: |_| String::new(), run: |_, _| {} };

pub fn measure(bencher: Bencher<'_, '_>, contender: &Contender, oracle: fn(&Row) -> String) {
    let rows = &ROWS[..COUNT];
    let expected: Vec<_> = rows.iter().map(oracle).collect();
    let mut index = 0;
    let mut next = || {
        index = (index + 1) % COUNT;
        index
    };
    if contender.name == COPY.name {
        return bencher.bench_local(|| _ = black_box(&expected[next()].clone()));
    }
    assert_eq!(rows.iter().map(contender.text).collect::<Vec<_>>(), expected, "{contender}");
    let mut buffer = String::with_capacity(1024);
    bencher.bench_local(|| (contender.run)(&rows[next()], &mut buffer));
}

/// The first contender gives the text that all the others must give.
macro_rules! workload {
    ($workload:ident($r:ident): $($name:literal => $text:expr,)+) => {
        workload!(@define $workload: $($crate::contender::Contender {
            name: $name,
            text: |$r| $text.into(),
            run: |$r, _| _ = std::hint::black_box(&$text),
        },)+ $crate::contender::COPY);
    };
    ($workload:ident($r:ident, $out:ident): $($name:literal => $append:expr,)+) => {
        workload!(@define $workload: $($crate::contender::Contender {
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
                std::hint::black_box($out);
            },
        }),+);
    };
    (@define $workload:ident: $first:expr, $($others:expr),+) => {
        #[divan::bench(args = [$first, $($others),+], sample_size = $crate::rows::COUNT as u32, sample_count = 12)]
        fn $workload(bencher: divan::Bencher<'_, '_>, contender: &$crate::contender::Contender) {
            $crate::contender::measure(bencher, contender, $first.text);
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
