// The JavaScript helpers of input.rs and output.rs. They tell what kind a value is, and copy whole
// lists to and from typed arrays. Plain objects are quick to read because a whole list takes one
// call between wasm and JavaScript, in place of several for each field. Nothing is validated here:
// whatever is unusual is left to Rust.

/** The cells in one row of `copyTable`'s table: one for each field. */
const ROW_CELLS = 4;
/** The first cell of a row whose entry is unusual, and which Rust must therefore read itself. */
const UNUSUAL_ENTRY = -Infinity;

/**
 * @param {unknown} value
 * @returns {number} its length if it is an array or a typed array, else -1
 */
export function listLength(value) {
  const isList = Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
  return isList ? Number(value.length) : -1;
}

/**
 * A value's built-in type, such as "Uint8Array". Unlike `instanceof`, this works for values from
 * another realm: an iframe, a `vm` context, a test runner.
 * @param {unknown} value
 */
const kindOf = (value) => Object.prototype.toString.call(value).slice("[object ".length, -1);

/**
 * @param {unknown} value
 * @returns {boolean} whether it is an object whose own fields are all that it holds. A Map, an
 *   iterator or a promise has none, and must not pass for an empty object.
 */
export function isRecord(value) {
  if (typeof value !== "object" || value === null) return false;
  if (Object.keys(value).length > 0) return true;
  if (kindOf(value) !== "Object" || Symbol.iterator in value || Symbol.asyncIterator in value)
    return false;
  // An object whose fields are inherited, or are a class's getters, must not pass for an empty one
  // either. The last prototype is skipped, since every object has it.
  let prototype = Object.getPrototypeOf(value);
  while (prototype && Object.getPrototypeOf(prototype)) {
    const fields = Object.values(Object.getOwnPropertyDescriptors(prototype));
    if (fields.some((field) => typeof field.value !== "function")) return false;
    prototype = Object.getPrototypeOf(prototype);
  }
  return true;
}

/**
 * @param {unknown} value
 * @returns {Uint8Array | undefined} its bytes, not copied, if it is a Uint8Array or an ArrayBuffer
 */
export function bytesOf(value) {
  const kind = kindOf(value);
  if (kind !== "Uint8Array" && kind !== "ArrayBuffer") return undefined;
  const bytes = /** @type {Uint8Array | ArrayBuffer} */ (value);
  // A buffer that was sent to a worker has no bytes left, and throws if it is viewed.
  if (bytes.byteLength === 0) return new Uint8Array();
  return ArrayBuffer.isView(bytes)
    ? new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength)
    : new Uint8Array(bytes);
}

/**
 * Copies a list into `numbers`.
 * @param {ArrayLike<unknown>} list
 * @param {Float64Array} numbers as long as the list
 * @returns {boolean} whether the list held only numbers
 */
export function copyNumbers(list, numbers) {
  if (ArrayBuffer.isView(list) && typeof list[0] === "number" && list.length === numbers.length) {
    numbers.set(list);
    return true;
  }
  for (let index = 0; index < numbers.length; index++) {
    const number = list[index];
    if (typeof number !== "number") return false;
    numbers[index] = number;
  }
  return true;
}

/**
 * Copies four numeric fields of each entry into a row of `table`, with NaN for an absent field.
 * An entry that holds anything else is marked as `UNUSUAL_ENTRY`. See `List::table` in
 * problem/tree.rs.
 * @param {ArrayLike<unknown>} list
 * @param {number} first the index of the first entry
 * @param {string} fields four names with commas between
 * @param {boolean} allowsBareNumbers whether an entry may be a number, for the first field
 * @param {Float64Array} table four cells for each entry
 */
export function copyTable(list, first, fields, allowsBareNumbers, table) {
  const [field0, field1, field2, field3] = fields.split(",");
  table.fill(NaN);
  for (let index = first, rowStart = 0; rowStart < table.length; index++, rowStart += ROW_CELLS) {
    const entry = list[index];
    if (allowsBareNumbers && typeof entry === "number" && Number.isFinite(entry)) {
      table[rowStart] = entry;
    } else if (
      typeof entry === "object" &&
      entry !== null &&
      Object.getPrototypeOf(entry) === Object.prototype
    ) {
      for (const name in entry) {
        let column = -1;
        if (name === field0) column = 0;
        else if (name === field1) column = 1;
        else if (name === field2) column = 2;
        else if (name === field3) column = 3;
        const number = /** @type {Record<string, unknown>} */ (entry)[name];
        if (column < 0 || typeof number !== "number" || !Number.isFinite(number)) {
          table[rowStart] = UNUSUAL_ENTRY;
          break;
        }
        table[rowStart + column] = number;
      }
    } else {
      table[rowStart] = UNUSUAL_ENTRY;
    }
  }
}

/**
 * Copies a typed array into an ordinary one.
 * @param {Float64Array} numbers
 * @returns {number[]}
 */
export function plainArray(numbers) {
  const array = [];
  for (let index = 0; index < numbers.length; index++) array.push(numbers[index] ?? NaN);
  return array;
}
