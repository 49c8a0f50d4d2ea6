//! One line of progress, on a terminal only.

use ladder_knapsack::Progress;
use std::io::{IsTerminal, Write, stderr};
use std::ops::ControlFlow;

/// Quicker work shows no progress.
const QUIET_SECONDS: f64 = 0.5;

/// The line is wiped when this is dropped.
pub struct ProgressLine {
    terminal: bool,
    width: usize,
}

impl ProgressLine {
    pub fn new() -> Self {
        Self { terminal: stderr().is_terminal(), width: 0 }
    }

    pub fn show(&mut self, progress: Progress) -> ControlFlow<()> {
        if self.terminal && progress.seconds >= QUIET_SECONDS {
            let parts = [
                Some(format!("Solving: {:.1} s", progress.seconds)),
                progress.fraction.map(|fraction| format!("{:.0}%", 100.0 * fraction)),
                progress.bound.map(|bound| format!("bound {bound:.2}")),
                progress.best.map(|best| format!("best {best}")),
            ];
            let line = parts.into_iter().flatten().collect::<Vec<_>>().join(", ");
            self.width = self.width.max(line.len());
            let _ = write!(stderr(), "\r{line:width$}", width = self.width);
        }
        ControlFlow::Continue(())
    }
}

impl Drop for ProgressLine {
    fn drop(&mut self) {
        if self.width > 0 {
            let _ = write!(stderr(), "\r{:width$}\r", "", width = self.width);
        }
    }
}
