//! Values that favour the edges: of a type, of a rounding, and of each fast path.

use fastrand::Rng;

pub fn float(rng: &mut Rng) -> f64 {
    let magnitude = match rng.u8(..11) {
        0 => f64::from_bits(rng.u64(..)),
        1 => f64::from_bits(rng.u64(..) >> rng.u32(12..64)),
        2 => rng
            .choice([0.0, f64::INFINITY, f64::NAN, f64::MAX, f64::MIN_POSITIVE, 999_999.5])
            .unwrap(),
        // Exact ties in decimal.
        3 => (rng.u64(..) >> rng.u32(11..64)) as f64 / 2_f64.powi(rng.i32(0..30)),
        4 => near(10_f64.powi(rng.i32(-30..45)), rng),
        5 => near(2_f64.powi(rng.i32(-140..135)), rng),
        // Carries, as from 9.995.
        6 => near((1.0 - 5.0 * 10_f64.powi(-rng.i32(1..18))) * 10_f64.powi(rng.i32(-6..21)), rng),
        7 => f64::from(rng.u32(..100_000)) / 10_f64.powi(rng.i32(0..8)),
        8 => (rng.u64(..100_000) * 10 + 5) as f64 * 10_f64.powi(rng.i32(0..12)),
        _ => rng.f64() * 2_f64.powi(rng.i32(-135..135)),
    };
    if rng.bool() { magnitude } else { -magnitude }
}

fn near(float: f64, rng: &mut Rng) -> f64 {
    f64::from_bits(float.to_bits().wrapping_add_signed(rng.i64(-2..=2)))
}

pub fn narrow_float(rng: &mut Rng) -> f32 {
    if rng.u8(..4) == 0 { f32::from_bits(rng.u32(..)) } else { float(rng) as f32 }
}

/// To be cut to any integer type.
pub fn integer(rng: &mut Rng) -> i128 {
    let magnitude = match rng.u8(..5) {
        0 => 10_u128.pow(rng.u32(0..=38)).wrapping_add_signed(rng.i128(-1..=1)),
        1 => (1_u128 << rng.u32(..128)).wrapping_add_signed(rng.i128(-1..=1)),
        2 => rng.u128(..) >> rng.u32(..128),
        _ => u128::from(rng.u64(..) >> rng.u32(..64)),
    } as i128;
    if rng.bool() { magnitude } else { magnitude.wrapping_neg() }
}

/// A width, a precision or a length. Some pass the size of the stack buffer.
pub fn count(rng: &mut Rng) -> usize {
    match rng.u8(..64) {
        0 => rng.usize(..1200),
        1 => rng.usize(470..530),
        2..16 => rng.usize(..70),
        _ => rng.usize(..22),
    }
}

pub fn character(rng: &mut Rng) -> char {
    if rng.bool() {
        rng.alphanumeric()
    } else {
        rng.choice(['é', '€', '😀', '\0', '$', '\u{7f}', '\u{80}']).unwrap()
    }
}

pub fn text(rng: &mut Rng) -> String {
    let rarity = rng.choice([1, 8, u32::MAX]).unwrap();
    (0..count(rng))
        .map(|_| if rng.u32(..rarity) == 0 { character(rng) } else { rng.alphanumeric() })
        .collect()
}
