//! `#[async_trait]` rewrites `self` before our macro reads its literal, so it misses a hole's.

use async_trait::async_trait;
use s_interp::s;

#[async_trait]
trait Count {
    async fn next(&mut self) -> String;
    async fn last(mut self) -> String;
}

#[derive(Clone, Copy)]
struct Counter {
    n: u8,
}

#[async_trait]
impl Count for Counter {
    async fn next(&mut self) -> String {
        self.n += 1;
        s!("$n", n = self.n)
    }

    async fn last(mut self) -> String {
        self.n += 1;
        s!("$n", n = self.n)
    }
}

#[test]
fn a_named_value_sees_the_right_self() {
    let mut counter = Counter { n: 0 };
    assert_eq!(pollster::block_on(counter.next()), "1");
    assert_eq!(pollster::block_on(counter.last()), "2");
}
