//! The inputs: too many, and too mixed, for the processor to learn.

use std::fmt;
use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::sync::LazyLock;

use fastrand::Rng;

pub const COUNT: usize = 4096;

pub struct Row {
    pub name: String,
    pub city: &'static str,
    pub path: String,
    pub level: &'static str,
    pub small: u16,
    pub signed: i32,
    pub large: u64,
    pub id: u32,
    pub x: f64,
    pub y: f64,
    pub z: f64,
    pub point: Point,
    pub tag: Option<u16>,
    pub more: &'static More,
    /// Of one to nine digits, each count as likely as any other.
    pub wide: [u32; 3],
}

/// What few workloads read, kept apart so that the rows stay small.
pub struct More {
    pub file: PathBuf,
    /// About 2 KB.
    pub page: &'static str,
    pub package: PackageName,
    pub kind: Kind,
    pub words: [String; 5],
    pub numbers: [u32; 5],
    /// From one to six lines.
    pub lines: String,
}

pub struct Point(i32, i32);

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {})", self.0, self.1)
    }
}

/// A wrapper of a string, the commonest kind of user-defined value.
#[derive(Debug)]
pub struct PackageName(String);

impl fmt::Display for PackageName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

#[derive(Clone, Copy)]
pub enum Kind {
    Library,
    Test,
    BuildScript,
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Library => "library",
            Self::Test => "test",
            Self::BuildScript => "build script",
        })
    }
}

static PAGES: LazyLock<String> = LazyLock::new(|| "Lorem ipsum dolor sit amet. ".repeat(100));

pub static ROWS: LazyLock<Vec<Row>> = LazyLock::new(|| {
    let mut rng = Rng::with_seed(1);
    let more = (0..COUNT).map(|_| more(&mut rng)).collect::<Vec<_>>().leak();
    more.iter().map(|more| row(&mut rng, more)).collect()
});

fn word(rng: &mut Rng, len: RangeInclusive<usize>) -> String {
    (0..rng.usize(len)).map(|_| rng.lowercase()).collect()
}

/// Each length in bits is as likely as any other.
fn up_to_bits(rng: &mut Rng, bits: u32) -> u64 {
    rng.u64(..) >> (64 - rng.u32(1..=bits))
}

fn more(rng: &mut Rng) -> More {
    More {
        file: format!("/{}/{}.txt", word(rng, 3..=10), word(rng, 3..=16)).into(),
        page: &PAGES[..rng.usize(1900..2200)],
        words: [(); 5].map(|()| word(rng, 3..=12)),
        numbers: [(); 5].map(|()| up_to_bits(rng, 20) as u32),
        package: PackageName(word(rng, 3..=16)),
        kind: rng.choice([Kind::Library, Kind::Test, Kind::BuildScript]).unwrap(),
        lines: (0..rng.usize(1..=6)).map(|_| word(rng, 5..=50)).collect::<Vec<_>>().join("\n"),
    }
}

fn row(rng: &mut Rng, more: &'static More) -> Row {
    let sign = if rng.bool() { 1 } else { -1 };
    Row {
        name: word(rng, 3..=12),
        city: rng
            .choice(["Oslo", "London", "Nairobi", "São Paulo", "Ulaanbaatar", "Rio de Janeiro"])
            .unwrap(),
        path: format!("/{}/{}", word(rng, 3..=10), word(rng, 3..=16)),
        level: rng.choice(["INFO", "WARN", "ERROR", "DEBUG"]).unwrap(),
        small: up_to_bits(rng, 12) as u16,
        signed: sign * up_to_bits(rng, 31) as i32,
        large: up_to_bits(rng, 64),
        id: rng.u32(..),
        x: rng.f64() * 1000.0,
        y: (rng.f64() - 0.5) * 360.0,
        z: rng.f64() * 10_f64.powi(rng.i32(-2..=6)),
        point: Point(rng.i32(-500..500), rng.i32(-500..500)),
        tag: rng.bool().then(|| rng.u16(..)),
        more,
        wide: [(); 3].map(|()| rng.u32(..1_000_000_000) / 10_u32.pow(rng.u32(..9))),
    }
}
