//! How far to push round a cycle: past every breakpoint until the jumps have used up the gain.

/// A breakpoint on the cycle.
#[derive(Clone, Copy)]
pub(super) struct Breakpoint {
    pub distance: i64,
    jump: i64,
    /// Of two at one distance, the one that was offered first comes first.
    rank: u32,
    pub edge: u32,
    pub way: i8,
    /// The part of the cycle that holds the edge.
    pub leg: u32,
}

impl Breakpoint {
    /// One number compares without a branch, which a pair does not.
    fn key(&self) -> u128 {
        u128::from(self.distance as u64) << 64 | u128::from(self.rank)
    }
}

/// Picks the breakpoint at which a step ends, in time linear in the number offered.
#[derive(Default)]
pub(super) struct Step {
    /// What a unit of flow gains at the start of the step.
    gain: i64,
    /// The step is known to end no further than this.
    reach: i64,
    /// The nearest breakpoint whose jump is enough alone.
    stop: Option<Breakpoint>,
    /// Breakpoints with smaller jumps.
    near: Vec<Breakpoint>,
    offered: u32,
    thin_at: usize,
}

impl Step {
    pub fn begin(&mut self, gain: i64) {
        self.near.clear();
        (self.gain, self.reach, self.stop, self.offered) = (gain, i64::MAX, None, 0);
        self.thin_at = 8 + 2 * gain.min(1 << 12) as usize;
    }

    /// No breakpoint this far or further matters.
    pub fn reach(&self) -> i64 {
        self.reach
    }

    /// A distance of `i64::MAX` is no breakpoint.
    #[inline(always)]
    pub fn offer(&mut self, distance: i64, jump: i64, edge: u32, way: i64, leg: u32) {
        if distance < self.reach {
            self.keep(distance, jump, edge, way, leg);
        }
    }

    #[inline(always)]
    fn keep(&mut self, distance: i64, jump: i64, edge: u32, way: i64, leg: u32) {
        self.offered += 1;
        let point = Breakpoint { distance, jump, rank: self.offered, edge, way: way as i8, leg };
        if jump >= self.gain {
            (self.reach, self.stop) = (distance, Some(point));
        } else {
            self.near.push(point);
            if self.near.len() >= self.thin_at {
                self.thin();
                self.thin_at = self.thin_at.max(2 * self.near.len());
            }
        }
    }

    /// The breakpoints that the step passes, and the one at which it ends; `None` if it has no end.
    pub fn end(&mut self) -> Option<(&[Breakpoint], Breakpoint)> {
        if !self.near.is_empty() {
            self.thin();
        }
        let stop = self.stop?;
        self.near.retain(|point| point.key() < stop.key());
        Some((&self.near, stop))
    }

    /// If the small jumps are enough together, drops those past the point where they become so. A weighted quickselect.
    fn thin(&mut self) {
        let key = Breakpoint::key;
        let total = |points: &[Breakpoint]| points.iter().fold(0i64, |sum, point| sum.saturating_add(point.jump));
        if total(&self.near) < self.gain {
            return;
        }
        let (mut low, mut high, mut gain) = (0, self.near.len(), self.gain);
        // With jumps of 1, the usual case, the first guess is right.
        let mut guess = gain.min(high as i64) as usize - 1;
        loop {
            let (before, point, _) = self.near[low..high].select_nth_unstable_by_key(guess, key);
            let passed = total(before);
            if passed >= gain {
                high = low + guess;
            } else if passed + point.jump < gain {
                (low, gain) = (low + guess + 1, gain - passed - point.jump);
            } else {
                break;
            }
            guess = (high - low) / 2;
        }
        let last = self.near[low + guess];
        self.near.truncate(low + guess + 1);
        if self.stop.is_none_or(|stop| key(&last) < key(&stop)) {
            (self.reach, self.stop) = (last.distance, Some(last));
        }
    }
}
