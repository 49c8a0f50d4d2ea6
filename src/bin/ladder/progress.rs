//! A solve in progress: one line about it, on a terminal only, and Ctrl+C to stop it.

use crate::report::percent;
use ladder_knapsack::Progress;
use std::io::{IsTerminal, Write, stderr};
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};

/// The seconds before any progress is shown, so that a quick solve prints none.
const QUIET_SECONDS: f64 = 0.5;

/// The shell's status for a program that Ctrl+C ended.
const INTERRUPTED_STATUS: i32 = 130;

/// Whether a solve is running and has not been asked to stop. While it is true, Ctrl+C clears it,
/// which stops the solve. While it is false, Ctrl+C ends the program.
static IS_SOLVING: AtomicBool = AtomicBool::new(false);

/// The line of progress on standard error. It is wiped when this is dropped.
pub struct ProgressLine {
    /// Whether standard error is a terminal.
    is_terminal: bool,
    /// The length of the longest line shown so far, which each later line must overwrite.
    width: usize,
}

impl ProgressLine {
    /// Marks a solve as running, and installs the handler of Ctrl+C.
    pub fn new() -> Self {
        IS_SOLVING.store(true, Ordering::Relaxed);
        // A failure is ignored: without a handler, Ctrl+C simply ends the program.
        let _ = ctrlc::set_handler(|| {
            if !IS_SOLVING.swap(false, Ordering::Relaxed) {
                std::process::exit(INTERRUPTED_STATUS);
            }
        });
        Self {
            is_terminal: stderr().is_terminal(),
            width: 0,
        }
    }

    /// Redraws the line. Returns `Break` once Ctrl+C has been pressed.
    pub fn show(&mut self, progress: Progress) -> ControlFlow<()> {
        if self.is_terminal && progress.seconds >= QUIET_SECONDS {
            let parts = [
                Some(format!("Solving: {:.1} s", progress.seconds)),
                progress
                    .fraction
                    .map(|fraction| format!("{:.0}%", 100.0 * fraction)),
                progress.bound.map(|bound| format!("bound {bound:.2}")),
                progress.best.map(|best| format!("best {best}")),
                progress.gap.map(|gap| format!("within {}", percent(gap))),
            ];
            let line = parts.into_iter().flatten().collect::<Vec<_>>().join(", ");
            self.width = self.width.max(line.len());
            let _ = write!(stderr(), "\r{line:width$}", width = self.width);
        }
        if IS_SOLVING.load(Ordering::Relaxed) {
            ControlFlow::Continue(())
        } else {
            ControlFlow::Break(())
        }
    }
}

impl Drop for ProgressLine {
    fn drop(&mut self) {
        IS_SOLVING.store(false, Ordering::Relaxed);
        if self.width > 0 {
            let _ = write!(stderr(), "\r{:width$}\r", "", width = self.width);
        }
    }
}
