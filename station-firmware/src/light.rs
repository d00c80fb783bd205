//! The light sensor.

use protocol::{AUTO_RANGE, LONGEST_MS, Light, RANGES_MV, Refusal, Reply, SCAN_STEPS, Scan};

use crate::chips::{Input, WIDE_RANGE};
use crate::timing::SAMPLE_US;
use crate::{Board, Firmware, Result};

/// Keeps the weighted sum inside 32 bits.
const LONGEST_READ_MS: u16 = 500;
/// Drawing a figure, and fetching the last sample.
const STEP_OVERHEAD_MS: u16 = 8;
const NARROWEST_RANGE: u8 = 5;

impl<B: Board> Firmware<B> {
    /// The samples are weighted as a triangle. Unlike a plain mean, that removes the frame ripple whatever the
    /// module's frame rate is. Each conversion is started from here: left to run freely, the ADC's own clock would
    /// beat with ours, and fold the ripple down to where no window removes it.
    pub(crate) fn look(&mut self, read_ms: u16, range: u8) -> Result<Light> {
        let range = if range == AUTO_RANGE { self.choose_range()? } else { range };
        if !(2..=LONGEST_READ_MS).contains(&read_ms) || !(WIDE_RANGE..=NARROWEST_RANGE).contains(&range) {
            return Err(Refusal::OutOfRange);
        }
        let samples = (u32::from(read_ms) * 1000 / SAMPLE_US) as u16;
        let (mut sum, mut weights, mut clipped) = (0, 0, false);
        let start = self.chips.board.micros();
        self.chips.start_conversion(Input::Light, range)?;
        for sample in 0..samples {
            self.wait_since(start, u32::from(sample + 1) * SAMPLE_US)?;
            if sample + 1 < samples {
                self.chips.start_conversion(Input::Light, range)?;
            } else {
                self.chips.await_conversion()?;
            }
            let count = self.chips.sample()?;
            let weight = i32::from((sample + 1).min(samples - sample));
            sum += weight * i32::from(count);
            weights += weight;
            clipped |= count == i16::MAX;
        }
        // A count is 125 µV on the wide range, and half as much on each narrower one.
        let uv = sum / weights * 125 + sum % weights * 125 / weights;
        Ok(Light { uv: uv >> (range - WIDE_RANGE), clipped })
    }

    /// The narrowest range that the light fills by two thirds at most.
    fn choose_range(&mut self) -> Result<u8> {
        let mv = self.chips.convert(Input::Light, WIDE_RANGE)?.max(0) as u16 / 8;
        let fitting = RANGES_MV.iter().filter(|&&full_scale| mv + mv / 2 < full_scale).count() as u8;
        Ok(fitting.saturating_sub(1).max(WIDE_RANGE))
    }

    #[inline(never)]
    pub(crate) fn scan(&mut self, scan: &Scan) -> Result<Reply> {
        let figures = scan.figures.get(..scan.steps.into()).ok_or(Refusal::OutOfRange)?;
        let lead_ms = scan.step_ms.checked_sub(scan.read_ms.saturating_add(STEP_OVERHEAD_MS));
        let lead_us = (u32::from(lead_ms.ok_or(Refusal::OutOfRange)?) + 4) * 1000;
        if u32::from(scan.step_ms) * u32::from(scan.steps) > LONGEST_MS {
            return Err(Refusal::OutOfRange);
        }
        let (mut uv, mut clipped) = ([0; SCAN_STEPS], false);
        let start = self.chips.board.micros();
        let mut due_us = 0;
        for (figure, uv) in figures.iter().zip(&mut uv) {
            self.wait_since(start, due_us)?;
            self.draw(*figure);
            self.wait_since(start, due_us + lead_us)?;
            let light = self.look(scan.read_ms, scan.range)?;
            *uv = light.uv;
            clipped |= light.clipped;
            due_us += u32::from(scan.step_ms) * 1000;
        }
        Ok(Reply::Scanned { uv, clipped })
    }
}
