//! Every delay, with the figure it comes from. Controller times are for the slowest oscillator, 190 kHz.

/// E high and E low. The datasheets ask for 300 ns high and a cycle of 1200 ns.
pub const E_PULSE_US: u32 = 1;
/// A short instruction: 11 clocks on the slowest compatible chip. Its address moves 1.5 clocks later, by when
/// the next transfer's set-up on a 16 MHz AVR has passed too.
pub const INSTRUCTION_US: u32 = 58;
/// The ST7066U's wait before the first poll of the busy flag.
pub const FIRST_POLL_US: u32 = 80;
/// Clear takes 410 clocks, 2.16 ms.
pub const BUSY_TIMEOUT_US: u32 = 10_000;
/// A released line rising on the module's weakest pull-up, 10 µA into 100 pF.
pub const RISE_US: u32 = 50;
/// The controller's own reset takes 40 ms.
pub const POWER_ON_US: u32 = 50_000;
/// After each of the three function sets that start initialisation: 4.1 ms, then 100 µs.
pub const WAKE_US: [u16; 3] = [5000, 200, 200];

/// Vdd follows the DAC with a time constant of 1 ms.
pub const SUPPLY_SETTLE_US: u32 = 6000;
/// Vdd falling below 0.2 V: 3.2 time constants of the 2.2 kΩ bleeder and 10 µF.
pub const DISCHARGE_US: u32 = 70_000;
/// The op-amp loops of Vop and the backlight.
pub const LOOP_SETTLE_US: u32 = 2000;
/// One step of the anode's ramp, which is watched for a gross current and need not settle fully.
pub const RAMP_STEP_US: u32 = 400;
pub const RELAY_US: u32 = 10_000;
/// The ADS1115 at 860 samples a second. Its clock may be 10 % slow, which makes 1292 µs, and it takes 25 µs to wake.
pub const SAMPLE_US: u32 = 1350;
/// The SHT31 at high repeatability.
pub const CLIMATE_US: u32 = 16_000;
/// The longest conversion is the INA226's average, 35 ms + 10 %.
pub const CONVERSION_TIMEOUT_US: u32 = 60_000;

/// How often the currents are checked while a module is powered.
pub const GUARD_US: u32 = 20_000;
pub const DEBOUNCE_US: u32 = 20_000;
/// The longest stretch without feeding the watchdog, whose period should be 250 ms or more.
pub const WATCHDOG_FED_MS: u32 = 150;
