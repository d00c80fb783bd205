//! The wires from the processor's pins to the simulator's bench, as docs/fixture-build.md gives them.

use simulator::{Bench, Output};

use crate::processor::{CYCLES_PER_US, Outside};
use crate::twi::{TWBR, TWCR, Twi};

/// Each port has PIN, DDR and PORT registers, in that order, from here.
const PINB: u16 = 0x23;
const UDR0: u16 = 0xC6;
const B: usize = 0;
const C: usize = 1;
const SDA: u8 = 1 << 4;
const SCL: u8 = 1 << 5;

#[derive(Clone, Copy, Default)]
struct Port {
    direction: u8,
    level: u8,
}

impl Port {
    fn drives_high(self, bit: u8) -> bool {
        (self.direction & self.level) >> bit & 1 == 1
    }

    fn drives_low(self, bit: u8) -> bool {
        (self.direction & !self.level) >> bit & 1 == 1
    }
}

/// When each supply last went off, in ns. `None` while it is on.
#[derive(Clone, Copy, Debug, Default)]
pub struct OffSince {
    pub backlight: Option<u64>,
    pub vop: Option<u64>,
    pub vdd: Option<u64>,
}

pub struct Wiring {
    pub bench: Bench,
    pub twi: Twi,
    pub sent: Vec<u8>,
    pub off_since: OffSince,
    ports: [Port; 3],
    /// What the bench was last told, since telling it again costs time.
    bus: (u16, u16),
    e: bool,
}

impl Wiring {
    pub fn new(bench: Bench) -> Self {
        let (twi, sent, off_since, ports, bus, e) = Default::default();
        Self { bench, twi, sent, off_since, ports, bus, e }
    }

    pub fn advance_to(&mut self, cycle: u64) {
        self.bench.advance_to(cycle * 1000 / CYCLES_PER_US);
    }

    /// Whether any of the module's eleven inputs is driven or pulled high.
    pub fn feeds_the_bus(&self) -> bool {
        self.bus.1 != 0 || self.e
    }

    fn pins(&mut self, port: usize) -> u8 {
        let [data, control] = self.bench.sense().to_le_bytes();
        // An input with nothing on it reads high only if its pull-up is on.
        let own = self.ports[port].level;
        match port {
            B => own & !0x03 | control,
            C if self.twi.stuck_for_clocks > 0 => own & SCL | data & 0x0F,
            C => own & (SDA | SCL) | data & 0x0F,
            _ => own & if self.bench.button_down() { 0x0B } else { 0x0F } | data & 0xF0,
        }
    }

    fn set_port(&mut self, offset: usize, value: u8) {
        let clock_was_low = self.ports[C].direction & SCL != 0;
        let port = &mut self.ports[offset / 3];
        *if offset % 3 == 1 { &mut port.direction } else { &mut port.level } = value;
        let [b, c, d] = self.ports;
        if clock_was_low && c.direction & SCL == 0 {
            self.twi.stuck_for_clocks = self.twi.stuck_for_clocks.saturating_sub(1);
        }

        let lines = |b: u8, c: u8, d: u8| u16::from_le_bytes([c & 0x0F | d & 0xF0, b & 0x03]);
        let bus = (lines(b.direction, c.direction, d.direction), lines(b.level, c.level, d.level));
        if std::mem::replace(&mut self.e, b.drives_high(2)) != self.e {
            self.bench.set_e(self.e);
        }
        if std::mem::replace(&mut self.bus, bus) != bus {
            self.bench.drive(bus.0, bus.1);
        }
        self.bench.set(Output::PassLamp, b.drives_high(3));
        self.bench.set(Output::Illuminator, b.drives_high(4));
        self.bench.set(Output::FailLamp, b.drives_high(5));
        if self.bench.is_on(Output::Power) != d.drives_low(3) {
            self.bench.set(Output::Power, d.drives_low(3));
            self.watch_supplies();
        }
    }

    fn watch_supplies(&mut self) {
        let (supplies, now) = (self.bench.supplies(), self.bench.now());
        let OffSince { backlight, vop, vdd } = &mut self.off_since;
        for (since, volts) in [(backlight, supplies.anode), (vop, supplies.vop), (vdd, supplies.vdd)] {
            *since = (volts < 0.2).then(|| since.unwrap_or(now));
        }
    }
}

impl Outside for Wiring {
    fn read(&mut self, cycle: u64, address: u16) -> u8 {
        self.advance_to(cycle);
        match address {
            TWBR..=TWCR => self.twi.read(&mut self.bench, cycle, address),
            _ => self.pins(usize::from(address - PINB) / 3),
        }
    }

    fn write(&mut self, cycle: u64, address: u16, value: u8) {
        self.advance_to(cycle);
        match address {
            UDR0 => self.sent.push(value),
            TWBR..=TWCR => {
                // The transfer before this one may have set the DAC.
                if self.twi.is_free() {
                    self.watch_supplies();
                }
                self.twi.write(cycle, address, value);
            }
            _ => self.set_port(usize::from(address - PINB), value),
        }
    }
}
