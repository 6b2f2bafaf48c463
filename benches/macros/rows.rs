//! The inputs: too many, and too mixed, for the processor to learn.

use std::fmt;
use std::sync::LazyLock;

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
}

pub struct Point(i32, i32);

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {})", self.0, self.1)
    }
}

pub static ROWS: LazyLock<Vec<Row>> = LazyLock::new(|| {
    let mut rng = fastrand::Rng::with_seed(1);
    (0..COUNT).map(|_| row(&mut rng)).collect()
});

fn row(rng: &mut fastrand::Rng) -> Row {
    let word = |rng: &mut fastrand::Rng, len| {
        (0..rng.usize(len)).map(|_| rng.lowercase()).collect::<String>()
    };
    // Each length in bits is as likely as any other.
    let up_to_bits = |rng: &mut fastrand::Rng, bits: u32| rng.u64(..) >> (64 - rng.u32(1..=bits));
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
    }
}
