//! Framing, with no I/O.
//!
//! ```text
//! 00  COBS( version | sequence, low byte first | postcard body | CRC-16/IBM-3740, low byte first )  00
//! ```
//!
//! Everything but the body is the same in every version, so each end can tell an old partner from noise.
//! The leading zero ends whatever noise came before.

use crc::{CRC_16_IBM_3740, Crc, NoTable};
use serde::{Deserialize, Serialize};

/// The longest request on the wire, so that it fits a 64-byte receive buffer. The largest, a scan, is
/// 2 zeros + 1 COBS + 3 header + 45 body + 2 CRC = 53.
pub const MAX_REQUEST: usize = 64;
/// The longest response on the wire. The largest, a scan's, is 8 + 5 clock + 1 + 12 × 5 + 1 = 75.
pub const MAX_RESPONSE: usize = 80;

const HEADER: usize = 3;
// A table would take a quarter of the microcontroller's RAM.
const CRC: Crc<u16, NoTable> = Crc::<u16, NoTable>::new(&CRC_16_IBM_3740);

/// Writes one frame of this version into `wire` and returns its length, or `None` if it does not fit.
pub fn encode(sequence: u16, body: &impl Serialize, wire: &mut [u8]) -> Option<usize> {
    encode_as(crate::VERSION, sequence, body, wire)
}

pub fn encode_as(version: u8, sequence: u16, body: &impl Serialize, wire: &mut [u8]) -> Option<usize> {
    let mut plain = [0; MAX_RESPONSE];
    plain[0] = version;
    [plain[1], plain[2]] = sequence.to_le_bytes();
    let end = HEADER + postcard::to_slice(body, &mut plain[HEADER..]).ok()?.len();
    let crc = CRC.checksum(plain.get(..end)?);
    *plain.get_mut(end..)?.first_chunk_mut()? = crc.to_le_bytes();

    let (first, rest) = wire.split_first_mut()?;
    *first = 0;
    let length = cobs::try_encode(plain.get(..end + 2)?, rest).ok()?;
    *rest.get_mut(length)? = 0;
    Some(length + 2)
}

/// A frame whose CRC is right.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Frame<'a> {
    pub version: u8,
    pub sequence: u16,
    pub crc: u16,
    body: &'a [u8],
}

impl<'a> Frame<'a> {
    /// `None` if the body is not exactly one such message.
    pub fn message<T: Deserialize<'a>>(&self) -> Option<T> {
        match postcard::take_from_bytes(self.body) {
            Ok((message, [])) => Some(message),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decoded<'a> {
    Pending,
    /// What came since the last zero was too long, cut short or corrupt.
    Damaged,
    Frame(Frame<'a>),
}

/// Gathers bytes into frames of at most `N` bytes.
pub struct Decoder<const N: usize> {
    bytes: [u8; N],
    length: usize,
}

impl<const N: usize> Default for Decoder<N> {
    fn default() -> Self {
        Self { bytes: [0; N], length: 0 }
    }
}

impl<const N: usize> Decoder<N> {
    pub fn push(&mut self, byte: u8) -> Decoded<'_> {
        if byte != 0 {
            if let Some(place) = self.bytes.get_mut(self.length) {
                *place = byte;
            }
            self.length = self.length.saturating_add(1);
            return Decoded::Pending;
        }
        match core::mem::take(&mut self.length) {
            0 => Decoded::Pending,
            length => self.bytes.get_mut(..length).and_then(unwrap).map_or(Decoded::Damaged, Decoded::Frame),
        }
    }
}

fn unwrap(bytes: &mut [u8]) -> Option<Frame<'_>> {
    let length = cobs::decode_in_place(bytes).ok()?;
    let (covered, crc) = bytes.get(..length)?.split_last_chunk()?;
    let (&[version, low, high], body) = covered.split_first_chunk::<HEADER>()?;
    let crc = u16::from_le_bytes(*crc);
    (CRC.checksum(covered) == crc).then_some(Frame {
        version,
        sequence: u16::from_le_bytes([low, high]),
        crc,
        body,
    })
}
