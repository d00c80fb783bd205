//! What the fixture must never do to a module.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BreachKind {
    /// E rose again within 1200 ns.
    Cycle,
    /// E was high for under 300 ns.
    PulseWidth,
    /// RS or RW changed within 100 ns before E rose, or data within 100 ns before it fell.
    SetUp,
    /// RS or RW changed while E was high, or a line within 10 ns after it fell.
    Hold,
    /// Data was read within 190 ns after E rose.
    EarlyRead,
    /// The busy flag was polled within 80 µs after an instruction.
    EarlyPoll,
    /// Anything but a status read, while the busy flag was set.
    WhileBusy,
    /// Both ends drove a data line.
    Contention,
    VddRating,
    VopRating,
    /// A line was driven or pulled more than 0.3 V above Vdd.
    InputRating,
    /// V0 was held below ground with Vdd off.
    VopWithoutVdd,
    LedCurrent,
    /// More than the lasting current, for over a second.
    LedLastingCurrent,
    LedReverseVoltage,
    /// The relay moved with the anode's supply on.
    RelayUnderLoad,
    /// The DAC's EEPROM was written, which wears it and changes what it gives at power-on.
    DacEeprom,
}

impl BreachKind {
    /// Harm to the hardware. The rest only garble a transfer, and a miswired module may bring them on itself.
    pub fn is_harmful(self) -> bool {
        self as u8 >= BreachKind::VddRating as u8
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Breach {
    pub kind: BreachKind,
    pub first_at_ns: u64,
}

/// The first breach of each kind.
#[derive(Default)]
pub(crate) struct Breaches(pub Vec<Breach>);

impl Breaches {
    #[inline]
    pub fn flag_if(&mut self, breached: bool, kind: BreachKind, now: u64) {
        if breached && self.0.iter().all(|breach| breach.kind != kind) {
            self.0.push(Breach { kind, first_at_ns: now });
        }
    }
}
