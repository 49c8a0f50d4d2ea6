// Joins PNG images into one animated PNG. See
// https://www.w3.org/TR/png-3/#apng-frame-based-animation.
import { crc32, deflateSync, inflateSync } from "node:zlib";

/** The length of the fixed signature that starts every PNG file. */
const SIGNATURE_BYTES = 8;

/** The size of each of a chunk's three fixed fields: its length, its type and its checksum. */
const FIELD_BYTES = 4;
const MS_PER_SECOND = 1000;

/** Numbers as 32-bit big-endian words. */
const uint32Bytes = (...numbers) => Buffer.from(Uint32Array.from(numbers).buffer).swap32();

/** Builds a PNG chunk: the length of the data, the four-letter type, the data, and a checksum. */
function chunk(type, ...data) {
  const body = Buffer.concat([Buffer.from(type), ...data]);
  return Buffer.concat([uint32Bytes(body.length - type.length), body, uint32Bytes(crc32(body))]);
}

/** The data of all chunks of one type, joined. */
function chunkData(png, type) {
  const found = [];
  let chunkStart = SIGNATURE_BYTES;
  while (chunkStart < png.length) {
    const dataStart = chunkStart + 2 * FIELD_BYTES;
    const dataEnd = dataStart + png.readUInt32BE(chunkStart);
    const chunkType = png.toString("latin1", chunkStart + FIELD_BYTES, dataStart);
    if (chunkType === type) found.push(png.subarray(dataStart, dataEnd));
    chunkStart = dataEnd + FIELD_BYTES;
  }
  return Buffer.concat(found);
}

/**
 * Returns the bytes of an animation that loops for ever. Each frame is `{ png, milliseconds }`.
 * The images must be RGBA and all of one size, and each is laid over the one before.
 */
export function animatedPng(frames) {
  const header = chunkData(frames[0].png, "IHDR");
  let sequence = 0;
  const body = frames.flatMap(({ png, milliseconds }, index) => {
    const pixels = deflateSync(inflateSync(chunkData(png, "IDAT")), { level: 9 });
    // The header starts with the width and the height.
    const size = header.subarray(0, 2 * FIELD_BYTES);
    const topLeftOffset = uint32Bytes(0, 0);
    // The delay in seconds is a fraction: a 16-bit numerator, then a 16-bit denominator.
    const delay = uint32Bytes(milliseconds * 0x10000 + MS_PER_SECOND);
    // dispose_op 0 keeps this frame under the next, and blend_op 1 draws it over the last.
    const keepAndBlend = Buffer.from([0, 1]);
    // fcTL describes a frame. The pixels go in IDAT for the first frame, and in fdAT for others.
    return [
      chunk("fcTL", uint32Bytes(sequence++), size, topLeftOffset, delay, keepAndBlend),
      index === 0 ? chunk("IDAT", pixels) : chunk("fdAT", uint32Bytes(sequence++), pixels),
    ];
  });
  return Buffer.concat([
    frames[0].png.subarray(0, SIGNATURE_BYTES),
    chunk("IHDR", header),
    // acTL gives the number of frames, and of plays, where 0 means without end.
    chunk("acTL", uint32Bytes(frames.length, 0)),
    ...body,
    chunk("IEND"),
  ]);
}
