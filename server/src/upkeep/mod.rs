//! Trusting a fixture: its tare, calibration, repeatability and golden samples.
