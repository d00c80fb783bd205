//! The I2C instruments, register by register, each with its own gain error and offset.

use crate::Random;

fn saturate(counts: f64) -> u16 {
    counts.round() as i16 as u16
}

/// A register pointer, then two bytes with the high one first.
fn register_write(bytes: &[u8]) -> Option<(u8, u16)> {
    match *bytes {
        [register, high, low] => Some((register, u16::from_be_bytes([high, low]))),
        _ => None,
    }
}

pub struct Ina226 {
    shunt_gain: f64,
    shunt_offset: f64,
    bus_gain: f64,
    bus_offset: f64,
    /// Its conversions take this much longer than nominal.
    slowness: f64,
    pointer: u8,
    config: u16,
    shunt: u16,
    bus: u16,
    ready: bool,
    started_at: u64,
    /// The end of the conversion that the registers hold.
    converted_at: u64,
}

impl Ina226 {
    pub fn new(shunt_tolerance: f64, random: &mut Random) -> Self {
        Self {
            shunt_gain: 1.0 + random.within(0.001) + random.within(shunt_tolerance),
            shunt_offset: random.within(10e-6),
            bus_gain: 1.0 + random.within(0.001),
            bus_offset: random.within(7.5e-3),
            slowness: random.between(1.0, 1.1),
            pointer: 0,
            config: 0x4127,
            shunt: 0,
            bus: 0,
            ready: false,
            started_at: 0,
            converted_at: 0,
        }
    }

    /// The time spent on the shunt, and on shunt and bus together, in µs.
    fn times_us(&self) -> (f64, f64) {
        const TIMES: [f64; 8] = [140.0, 204.0, 332.0, 588.0, 1100.0, 2116.0, 4156.0, 8244.0];
        const AVERAGES: [f64; 8] = [1.0, 4.0, 16.0, 64.0, 128.0, 256.0, 512.0, 1024.0];
        let field = |shift: u16| usize::from(self.config >> shift & 7);
        (AVERAGES[field(9)] * TIMES[field(3)], AVERAGES[field(9)] * (TIMES[field(3)] + TIMES[field(6)]))
    }

    /// Whether a conversion has ended since the registers were last filled. If so, `convert` must follow.
    pub fn is_due(&mut self, now: u64) -> bool {
        let period = (self.times_us().1 * self.slowness * 1e3) as u64;
        let ended = (now - self.started_at) / period;
        let ended = match self.config & 7 {
            0 | 4 => 0,
            1..=3 => ended.min(1),
            _ => ended,
        };
        let latest = self.started_at + ended * period;
        ended > 0 && std::mem::replace(&mut self.converted_at, latest) < latest
    }

    pub fn convert(&mut self, shunt_volts: f64, bus_volts: f64, noise: &mut Random) {
        let spread = (1100.0 / self.times_us().0).sqrt();
        let shunt = shunt_volts * self.shunt_gain + self.shunt_offset;
        self.shunt = saturate(shunt / 2.5e-6 + 2.0 * spread * noise.normal());
        let bus = bus_volts * self.bus_gain + self.bus_offset;
        self.bus = saturate((bus / 1.25e-3 + 0.5 * spread * noise.normal()).max(0.0));
        self.ready = true;
    }

    pub fn write(&mut self, bytes: &[u8], now: u64) {
        self.pointer = bytes.first().copied().unwrap_or(self.pointer);
        if let Some((0, config)) = register_write(bytes) {
            self.config = if config >> 15 == 1 { 0x4127 } else { config };
            (self.started_at, self.ready) = (now, false);
        }
    }

    pub fn read(&mut self) -> u16 {
        match self.pointer {
            0x00 => self.config,
            0x01 => self.shunt,
            0x02 => self.bus,
            0x06 => u16::from(std::mem::take(&mut self.ready)) << 3,
            0xFE => 0x5449,
            0xFF => 0x2260,
            _ => 0,
        }
    }
}

/// One finished conversion of the ADC.
#[derive(Clone, Copy)]
pub struct Conversion {
    pub input: u16,
    pub volts_per_count: f64,
    pub ended_at: u64,
    pub took_ns: u64,
}

pub struct Ads1115 {
    gain: f64,
    offset: f64,
    slowness: f64,
    pointer: u8,
    config: u16,
    result: u16,
    /// The settings and start of the conversion in progress.
    running: Option<(u16, u64)>,
}

impl Ads1115 {
    const ONE_SHOT: u16 = 1 << 8;

    pub fn new(random: &mut Random) -> Self {
        Self {
            gain: 1.0 + random.within(0.0015),
            offset: random.within(0.2e-3),
            slowness: 1.0 + random.within(0.1),
            pointer: 0,
            config: 0x0583,
            result: 0,
            running: None,
        }
    }

    fn period_ns(&self, config: u16) -> u64 {
        const RATES: [f64; 8] = [8.0, 16.0, 32.0, 64.0, 128.0, 250.0, 475.0, 860.0];
        (1e9 * self.slowness / RATES[usize::from(config >> 5 & 7)]) as u64
    }

    /// The latest conversion to have ended since the last call. `convert` must follow.
    pub fn due(&mut self, now: u64) -> Option<Conversion> {
        const RANGES: [f64; 8] = [6.144, 4.096, 2.048, 1.024, 0.512, 0.256, 0.256, 0.256];
        let (mut config, started_at) = self.running?;
        let mut ended_at = started_at + self.period_ns(config);
        if ended_at > now {
            return None;
        }
        self.running = None;
        if self.config & Self::ONE_SHOT == 0 {
            let more = (now - ended_at) / self.period_ns(self.config);
            ended_at += more * self.period_ns(self.config);
            config = if more > 0 { self.config } else { config };
            self.running = Some((self.config, ended_at));
        }
        let volts_per_count = RANGES[usize::from(config >> 9 & 7)] / 32768.0;
        Some(Conversion {
            input: config >> 12 & 7,
            volts_per_count,
            ended_at,
            took_ns: self.period_ns(config),
        })
    }

    pub fn convert(&mut self, conversion: Conversion, volts: f64) {
        self.result = saturate((volts * self.gain + self.offset) / conversion.volts_per_count);
    }

    /// A conversion in progress keeps its old settings, and a start during one is ignored.
    pub fn write(&mut self, bytes: &[u8], now: u64) {
        self.pointer = bytes.first().copied().unwrap_or(self.pointer);
        if let Some((1, config)) = register_write(bytes) {
            self.config = config & 0x7FFF;
            if config >> 15 == 1 || config & Self::ONE_SHOT == 0 {
                self.running.get_or_insert((self.config, now));
            }
        }
    }

    pub fn read(&self) -> u16 {
        if self.pointer == 0 { self.result } else { self.config | u16::from(self.running.is_none()) << 15 }
    }
}

pub struct Mcp4728 {
    reference: f64,
    offsets: [f64; 4],
    pub volts: [f64; 4],
}

impl Mcp4728 {
    pub fn new(random: &mut Random) -> Self {
        let reference = 2.048 * (1.0 + random.within(0.02));
        Self { reference, offsets: std::array::from_fn(|_| random.within(0.02)), volts: [0.0; 4] }
    }

    /// Returns whether the EEPROM was written.
    pub fn write(&mut self, bytes: &[u8]) -> bool {
        for &[command, high, low] in bytes.as_chunks().0 {
            if command & 0xF8 != 0x40 {
                return command & 0xF0 == 0x50;
            }
            let channel = usize::from(command >> 1 & 3);
            let full_scale =
                if high >> 7 == 1 { self.reference * f64::from(1 + (high >> 4 & 1)) } else { 5.0 };
            let volts = full_scale * f64::from(u16::from_be_bytes([high & 0x0F, low])) / 4096.0;
            let powered_down = high & 0x60 != 0;
            self.volts[channel] = if powered_down { 0.0 } else { (volts + self.offsets[channel]).max(0.0) };
        }
        false
    }
}

pub struct Sht31 {
    celsius: f64,
    percent: f64,
    ready_at: Option<u64>,
}

impl Sht31 {
    pub fn new(celsius: f64, percent: f64, random: &mut Random) -> Self {
        Self { celsius: celsius + random.within(0.3), percent: percent + random.within(2.0), ready_at: None }
    }

    pub fn write(&mut self, bytes: &[u8], now: u64) {
        self.ready_at = (bytes == [0x24, 0x00]).then_some(now + 15_000_000);
    }

    /// It does not acknowledge a read until a measurement has ended.
    pub fn read(&mut self, now: u64) -> Option<Vec<u8>> {
        self.ready_at.take_if(|at| *at <= now)?;
        let word = |share: f64| {
            let bytes = ((share * 65535.0).round() as u16).to_be_bytes();
            // The CRC as long division of the word by x⁸ + x⁵ + x⁴ + 1, starting from all ones.
            let dividend = u32::from(u16::from_be_bytes(bytes) ^ 0xFF00) << 8;
            let divide =
                |rest: u32, bit: u32| if rest >> (bit + 8) & 1 == 1 { rest ^ 0x131 << bit } else { rest };
            [bytes[0], bytes[1], (0..16).rev().fold(dividend, divide) as u8]
        };
        Some([word((self.celsius + 45.0) / 175.0), word(self.percent / 100.0)].concat())
    }
}
