//! The ATmega328P's I2C master, from its datasheet. simavr 1.6's own ignores the bit rate, so it cannot time a test.

use simulator::Bench;

pub const TWBR: u16 = 0xB8;
const TWSR: u16 = 0xB9;
const TWDR: u16 = 0xBB;
pub const TWCR: u16 = 0xBC;

const TWINT: u8 = 0x80;
const TWEA: u8 = 0x40;
const TWSTA: u8 = 0x20;
const TWSTO: u8 = 0x10;
const TWEN: u8 = 0x04;

const IDLE: u8 = 0xF8;
/// 400 kHz, the most that the instruments allow.
const SHORTEST_BIT_CYCLES: u64 = 40;

#[derive(Default)]
pub struct Twi {
    bit_rate: u8,
    prescaler: u8,
    data: u8,
    control: u8,
    /// `None` while the bus is free.
    status: Option<u8>,
    /// The cycle at which the action in hand ends.
    busy_until: Option<u64>,
    /// A chip holds SDA low until it has seen this many more clocks.
    pub stuck_for_clocks: u32,
}

impl Twi {
    pub fn is_free(&self) -> bool {
        self.status.is_none()
    }

    pub fn read(&mut self, bench: &mut Bench, cycle: u64, address: u16) -> u8 {
        if self.stuck_for_clocks == 0 && self.busy_until.take_if(|end| *end <= cycle).is_some() {
            self.finish(bench);
        }
        match address {
            TWBR => self.bit_rate,
            TWSR => self.status.filter(|_| self.control & TWINT != 0).unwrap_or(IDLE) | self.prescaler,
            TWDR => self.data,
            _ => self.control,
        }
    }

    pub fn write(&mut self, cycle: u64, address: u16, value: u8) {
        match address {
            TWBR => self.bit_rate = value,
            TWSR => self.prescaler = value & 3,
            TWDR => {
                assert!(self.control & TWINT != 0, "TWDR was written during a transfer");
                self.data = value;
            }
            _ if value & TWEN == 0 => (self.control, self.status, self.busy_until) = (0, None, None),
            _ if value & TWINT == 0 => self.control = self.control & TWINT | value,
            _ => {
                assert!(self.busy_until.is_none(), "an I2C action began before the last had ended");
                let bit = 16 + 2 * u64::from(self.bit_rate) * 4_u64.pow(self.prescaler.into());
                assert!(bit >= SHORTEST_BIT_CYCLES, "the I2C clock is over 400 kHz");
                self.control = value & !TWINT;
                self.busy_until = Some(cycle + bit * if value & (TWSTA | TWSTO) == 0 { 9 } else { 1 });
            }
        }
    }

    fn finish(&mut self, bench: &mut Bench) {
        if self.control & TWSTO != 0 {
            bench.i2c_stop();
            (self.control, self.status) = (self.control & !TWSTO, None);
            return;
        }
        let either = |acknowledged, status: u8| if acknowledged { status } else { status + 8 };
        self.status = Some(match self.status {
            None if self.control & TWSTA != 0 => 0x08,
            Some(_) if self.control & TWSTA != 0 => 0x10,
            Some(0x08 | 0x10) => {
                let read = self.data & 1 == 1;
                either(bench.i2c_start(self.data >> 1, read), if read { 0x40 } else { 0x18 })
            }
            Some(0x18 | 0x28) => either(bench.i2c_write(self.data), 0x28),
            Some(0x40 | 0x50) => {
                self.data = bench.i2c_read();
                either(self.control & TWEA != 0, 0x50)
            }
            status => panic!("an I2C byte was sent in state {status:02X?}"),
        });
        self.control |= TWINT;
    }
}
