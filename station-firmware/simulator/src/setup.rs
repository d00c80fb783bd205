//! What is on the bench. Units are volts, amperes, ohms and seconds.

use protocol::{Instrument, Instruments};

/// Eight rows for each code, bit 4 on the left. Codes under 0x10 come from CGRAM.
pub type FontRom = [[u8; 8]; 256];

#[derive(Clone, Debug, PartialEq)]
pub struct Setup {
    pub module: Module,
    pub faults: Vec<Fault>,
    pub mishaps: Vec<Mishap>,
    /// Without the DAC it is a bare board: the module runs from the microcontroller's 5 V, with a
    /// potentiometer on V0.
    pub instruments: Instruments,
    pub ambient_c: f64,
    pub humidity_percent: f64,
    /// Picks the row, column or bit of a fault.
    pub module_seed: u64,
    /// Picks the instruments' gain errors and offsets.
    pub fixture_seed: u64,
    pub noise_seed: u64,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Module {
    pub columns: usize,
    pub rows: usize,
    pub font: Box<FontRom>,
    pub oscillator_hz: f64,
    /// Drawn by each of the ten pulled-up lines while it is low.
    pub pull_up: f64,
    pub typical_vdd: f64,
    /// All of pin 2 but the ladder, at the typical Vdd.
    pub logic_current: f64,
    /// From pin 2 to pin 3.
    pub ladder_ohms: f64,
    pub max_vdd: f64,
    pub max_vop: f64,
    pub glass: Glass,
    pub led: Option<Led>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Glass {
    /// Selected dots are bright.
    pub negative: bool,
    /// Where the dots' contrast ratio peaks, at 25 °C.
    pub best_vop: f64,
    /// The voltage of 90 % response over that of 10 %.
    pub steepness: f64,
    /// The darkest that a dot gets, over the brightest.
    pub dark_ratio: f64,
    /// The share of the viewing area that is dots.
    pub fill: f64,
    /// From the switch to 90 % of the change, at the best Vop and 25 °C.
    pub rise: f64,
    pub fall: f64,
    /// The sensor's volts if all the glass were at its brightest, from the backlight at its typical current.
    pub backlit: f64,
    /// The same, from the illuminator.
    pub reflected: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Led {
    pub volts: f64,
    pub typical_current: f64,
    pub max_current: f64,
    /// The most that may flow for longer than a second.
    pub max_lasting_current: f64,
    pub max_reverse_volts: f64,
    pub leak_ohms: f64,
}

/// What is wrong with the module. Pins are the module's, 1 to 16.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    OpenPin(u8),
    Short(u8, u8),
    StuckRam,
    NoGlass,
    DeadRow,
    DeadColumn,
    DeadDriver,
    WrongPolarity,
    LedOpen,
    /// The LED conducts but gives no light.
    LedDark,
    EmptySocket,
}

/// What is wrong with the fixture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mishap {
    HoodOpen,
    /// The light sensor's output stays at zero.
    DeadSensor,
    DeadIlluminator,
    /// The 12 V adapter is unplugged, so the chips answer but no analogue output rises.
    NoAdapter,
    /// The chip answers a search, but not what is asked of it afterwards.
    Failing(Instrument),
}

impl Setup {
    pub(crate) fn has(&self, fault: Fault) -> bool {
        self.faults.contains(&fault)
    }

    pub(crate) fn suffers(&self, mishap: Mishap) -> bool {
        self.mishaps.contains(&mishap)
    }

    pub(crate) fn is_bare(&self) -> bool {
        !self.instruments.has(Instrument::Dac)
    }
}
