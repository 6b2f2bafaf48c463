//! A progress bar, which appears on a terminal once a run has taken a second.

use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

pub struct Progress {
    /// When to draw next. `None` if no bar is ever shown.
    next_draw: Option<Instant>,
    doing: &'static str,
    bar: Option<ProgressBar>,
}

impl Progress {
    /// `is_printing` says that the results go to standard output, where a bar would mix with them.
    pub fn new(started: Instant, doing: &'static str, is_printing: bool) -> Self {
        let is_shown = io::stderr().is_terminal() && !(is_printing && io::stdout().is_terminal());
        Self { next_draw: is_shown.then(|| started + Duration::from_secs(1)), doing, bar: None }
    }

    /// `position` gives the work that is done, and all the work.
    pub fn update(&mut self, position: impl FnOnce() -> (u64, u64)) {
        if self.next_draw.is_none_or(|next_draw| Instant::now() < next_draw) {
            return;
        }
        let (done, total) = position();
        let bar = self.bar.get_or_insert_with(|| {
            let style = ProgressStyle::with_template("{msg} {wide_bar} {percent}%")
                .expect("the template is valid");
            ProgressBar::new(total)
                .with_style(style)
                .with_message(self.doing)
                .with_finish(ProgressFinish::AndClear)
        });
        bar.set_position(done);
        self.next_draw = Some(Instant::now() + Duration::from_millis(100));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(progress: &Progress) -> Option<(u64, Option<u64>)> {
        progress.bar.as_ref().map(|bar| (bar.position(), bar.length()))
    }

    #[test]
    fn the_bar_appears_only_when_it_is_due() {
        let now = Instant::now();
        let mut progress = Progress { next_draw: None, doing: "filling", bar: None };
        for next_draw in [None, Some(now + Duration::from_secs(3600))] {
            progress.next_draw = next_draw;
            progress.update(|| (1, 4));
            assert_eq!(shown(&progress), None);
        }
        progress.next_draw = Some(now);
        progress.update(|| (3, 4));
        assert_eq!(shown(&progress), Some((3, Some(4))));
        assert!(progress.next_draw > Some(now));
    }
}
