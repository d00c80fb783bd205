//! Samples and their percentiles.

use std::cell::RefCell;
use std::time::Instant;

/// Milliseconds.
#[derive(Clone, Debug, Default)]
pub struct Times(pub Vec<f64>);

impl Times {
    pub fn add(&mut self, began: Instant) {
        self.0.push(1000.0 * began.elapsed().as_secs_f64());
    }

    /// By nearest rank, so under 100 samples the 99th is the slowest.
    pub fn percentile(&self, percent: usize) -> f64 {
        let mut sorted = self.0.clone();
        sorted.sort_by(f64::total_cmp);
        sorted[(sorted.len() * percent).div_ceil(100) - 1]
    }

    pub fn median(&self) -> f64 {
        self.percentile(50)
    }
}

/// Times by what was timed, in the order first seen.
#[derive(Default)]
pub struct Log(RefCell<Vec<(&'static str, Times)>>);

impl Log {
    pub async fn time<T>(&self, name: &'static str, work: impl Future<Output = T>) -> T {
        let began = Instant::now();
        let done = work.await;
        let mut all = self.0.borrow_mut();
        let at = all.iter().position(|(known, _)| *known == name).unwrap_or_else(|| {
            all.push((name, Times::default()));
            all.len() - 1
        });
        all[at].1.add(began);
        done
    }

    pub fn all(&self) -> Vec<(&'static str, Times)> {
        self.0.borrow().clone()
    }

    pub fn of(&self, name: &str) -> Option<Times> {
        self.0.borrow().iter().find(|(known, _)| *known == name).map(|(_, times)| times.clone())
    }
}
