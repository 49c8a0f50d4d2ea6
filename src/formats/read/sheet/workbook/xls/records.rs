//! The records of an xls workbook, and the numbers and strings in them. A record is a type, a
//! length and a body; all numbers are little-endian.

/// The types of records, under their names in [MS-XLS].
pub mod kind {
    /// Opens the records of the workbook, a sheet or a chart.
    pub const BOF: u16 = 0x809;
    /// Closes the records that a `BOF` opened.
    pub const EOF: u16 = 0x0a;
    /// More of the previous record's body.
    pub const CONTINUE: u16 = 0x3c;
    /// The workbook is encrypted.
    pub const FILE_PASS: u16 = 0x2f;
    /// Whether serial dates count from 1904.
    pub const DATE_1904: u16 = 0x22;
    /// A number format.
    pub const FORMAT: u16 = 0x41e;
    /// A cell style.
    pub const XF: u16 = 0xe0;
    /// A sheet's name and offset.
    pub const BOUND_SHEET: u16 = 0x85;
    /// The shared strings.
    pub const SST: u16 = 0xfc;
    /// A defined name.
    pub const LBL: u16 = 0x18;
    /// A row's height and flags.
    pub const ROW: u16 = 0x208;
    /// A list of merged areas.
    pub const MERGE_CELLS: u16 = 0xe5;
    /// A cell with a number in eight bytes.
    pub const NUMBER: u16 = 0x203;
    /// A cell with a number in four bytes.
    pub const RK: u16 = 0x27e;
    /// Several `RK` cells, side by side.
    pub const MUL_RK: u16 = 0xbd;
    /// A cell with a text of its own.
    pub const LABEL: u16 = 0x204;
    /// A cell with one of the shared strings.
    pub const LABEL_SST: u16 = 0xfd;
    /// A cell with a Boolean or an error.
    pub const BOOL_ERR: u16 = 0x205;
    /// A cell with a formula and its result.
    pub const FORMULA: u16 = 0x06;
    /// The text that the previous formula gives.
    pub const STRING: u16 = 0x207;
}

/// The flag of an RK number that is stored in hundredths. RK is the four-byte form of a number.
const RK_IS_HUNDREDTHS: u32 = 0b01;
/// The flag of an RK number that is an integer, and not the upper half of a float.
const RK_IS_INTEGER: u32 = 0b10;
/// The low bits of an RK number that hold those flags.
const RK_FLAG_BITS: u32 = 2;

/// The flag of a string whose characters take two bytes each, and not one.
const STRING_IS_WIDE: u8 = 0b0001;
/// The flag of a string that is followed by its phonetic reading.
const STRING_HAS_PHONETICS: u8 = 0b0100;
/// The flag of a string that is followed by runs of formatting.
const STRING_HAS_RUNS: u8 = 0b1000;
/// The bytes of each such run.
const RUN_BYTES: usize = 4;

/// A cursor over one record. The methods that take a value from its body return `None` if the body
/// is too short.
pub struct Record<'a> {
    pub kind: u16,
    /// The part of the body that has not been read.
    body: &'a [u8],
    /// The stream after this record.
    after: &'a [u8],
}

/// The records from a `BOF` to its `EOF`, without those of any chart in between. A record that is
/// cut off comes as `None`.
pub fn records(mut stream: &[u8]) -> impl Iterator<Item = Option<Record<'_>>> {
    let mut depth = 0_usize;
    std::iter::from_fn(move || {
        loop {
            let Some(record) = Record::first_of(stream) else {
                return Some(None);
            };
            stream = record.after;
            if record.kind == kind::BOF {
                depth += 1;
            }
            let is_in_chart = depth > 1;
            match (record.kind, is_in_chart) {
                (kind::EOF, false) => return None,
                (kind::EOF, true) => depth -= 1,
                (_, false) => return Some(Some(record)),
                (_, true) => {}
            }
        }
    })
}

impl<'a> Record<'a> {
    /// The record at the start of a stream; `None` if it is cut off.
    fn first_of(stream: &'a [u8]) -> Option<Self> {
        let (kind, rest) = stream.split_first_chunk()?;
        let (length, rest) = rest.split_first_chunk()?;
        let (body, after) = rest.split_at_checked(u16::from_le_bytes(*length).into())?;
        Some(Self {
            kind: u16::from_le_bytes(*kind),
            body,
            after,
        })
    }

    pub fn bytes_left(&self) -> usize {
        self.body.len()
    }

    pub fn contains(&self, bytes: &[u8]) -> bool {
        self.body.windows(bytes.len()).any(|window| window == bytes)
    }

    pub fn bytes<const N: usize>(&mut self) -> Option<[u8; N]> {
        let (bytes, rest) = self.body.split_first_chunk()?;
        self.body = rest;
        Some(*bytes)
    }

    pub fn u16(&mut self) -> Option<u16> {
        self.bytes().map(u16::from_le_bytes)
    }

    pub fn u32(&mut self) -> Option<u32> {
        self.bytes().map(u32::from_le_bytes)
    }

    /// A number in the four-byte form that [MS-XLS] calls RK.
    pub fn rk_number(&mut self) -> Option<f64> {
        let bits = self.u32()?;
        let number = if bits & RK_IS_INTEGER != 0 {
            f64::from(bits as i32 >> RK_FLAG_BITS)
        } else {
            let upper_half = bits & !(RK_IS_INTEGER | RK_IS_HUNDREDTHS);
            f64::from_bits(u64::from(upper_half) << u32::BITS)
        };
        Some(if bits & RK_IS_HUNDREDTHS != 0 {
            number / 100.0
        } else {
            number
        })
    }

    /// A string that starts with its length. It may go on in `CONTINUE` records.
    pub fn string(&mut self) -> Option<String> {
        if self.body.is_empty() {
            self.enter_continuation()?;
        }
        let length = self.u16()?;
        self.characters(length.into())
    }

    /// A string of this many UTF-16 units, whose length has been read already. The cursor must be
    /// at the string's byte of flags.
    pub fn characters(&mut self, length: usize) -> Option<String> {
        let [mut flags] = self.bytes()?;
        let runs = if flags & STRING_HAS_RUNS != 0 {
            self.u16()?
        } else {
            0
        };
        let phonetic_bytes = if flags & STRING_HAS_PHONETICS != 0 {
            self.u32()?
        } else {
            0
        };
        let mut units = Vec::new();
        while units.len() < length {
            // Each continuation says anew how wide its characters are.
            if self.body.is_empty() {
                self.enter_continuation()?;
                [flags] = self.bytes()?;
            }
            units.push(if flags & STRING_IS_WIDE != 0 {
                self.u16()?
            } else {
                self.bytes().map(|[byte]| byte.into())?
            });
        }
        self.skip((RUN_BYTES * usize::from(runs)).saturating_add(phonetic_bytes as usize))?;
        Some(String::from_utf16_lossy(&units))
    }

    fn skip(&mut self, mut count: usize) -> Option<()> {
        while count > self.body.len() {
            count -= self.body.len();
            self.enter_continuation()?;
        }
        self.body = &self.body[count..];
        Some(())
    }

    /// Moves on to the body of the next record, which must continue this one.
    fn enter_continuation(&mut self) -> Option<()> {
        let next = Self::first_of(self.after).filter(|next| next.kind == kind::CONTINUE)?;
        self.body = next.body;
        self.after = next.after;
        Some(())
    }
}
