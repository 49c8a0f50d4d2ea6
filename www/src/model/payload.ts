/**
 * Packs a problem, a roster or a plan's rooms into a *payload*, the text that carries it in a link:
 * base64url(deflate-raw(JSON)).
 */
import { InputError, sizeOf, toCompact, type PlainProblem } from "./plain";

const isProblem = (content: object): content is PlainProblem =>
  "items" in content && "goal" in content;

/** The most JSON in a link, in bytes. A short link could otherwise inflate to fill the memory. */
const MAX_INFLATED_BYTES = 20_000_000;
/**
 * The longest payload, in characters. Browsers take longer addresses, but mail and chat programs
 * cut them.
 */
const MAX_CHARACTERS = 32_000;
/**
 * The most items and limits in a link. A larger problem is not even compressed to see whether it
 * fits, since that happens after every edit.
 */
const MAX_ENTRIES = 50_000;
/**
 * How many bytes are inflated at a time. Deflate expands about a thousandfold at most, so a slice
 * of this size inflates to a few megabytes.
 */
const SLICE_BYTES = 4096;

/** Why a link that cannot be decoded does not open. It ends a sentence about the link. */
const DAMAGED = {
  en: "it is cut off or damaged. Copy the whole link again, or ask its sender for the problem as a file.",
  ru: "она обрезана или повреждена. Скопируйте её целиком ещё раз или попросите у отправителя файл с задачей.",
};
/** Why a link that inflates past `MAX_INFLATED_BYTES` does not open. It ends the same sentence. */
const TOO_LARGE = {
  en: "its problem takes more than 20 MB, which is too large for a link. Ask its sender for the problem as a file.",
  ru: "задача в ней занимает больше 20 МБ — это слишком много для ссылки. Попросите у отправителя файл с задачей.",
};

/**
 * The payload of each object encoded so far. The address is rewritten at every step of a run,
 * mostly with the same problem.
 */
const payloadCache = new WeakMap<object, Promise<string | undefined>>();

async function deflate(content: object): Promise<string | undefined> {
  if (isProblem(content) && sizeOf(content) > MAX_ENTRIES) return undefined;
  const json = new Blob([JSON.stringify(isProblem(content) ? toCompact(content) : content)]);
  if (json.size > MAX_INFLATED_BYTES) return undefined;
  const bytes = await new Response(
    json.stream().pipeThrough(new CompressionStream("deflate-raw")),
  ).arrayBuffer();
  // Base64 takes four characters for every three bytes.
  if ((bytes.byteLength * 4) / 3 > MAX_CHARACTERS) return undefined;
  const base64 = btoa(String.fromCharCode(...new Uint8Array(bytes)));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Compresses an object into the text of a link. Gives `undefined` if it is too big for one. */
export function encode(content: object): Promise<string | undefined> {
  const payload = payloadCache.get(content) ?? deflate(content);
  payloadCache.set(content, payload);
  return payload;
}

/** Streams a string of bytes, as `atob` gives it, one slice at a time and only on demand. */
function slices(binary: string): ReadableStream<BufferSource> {
  let start = 0;
  return new ReadableStream({
    pull(controller) {
      const slice = binary.slice(start, start + SLICE_BYTES);
      start += SLICE_BYTES;
      if (slice) controller.enqueue(Uint8Array.from(slice, (character) => character.charCodeAt(0)));
      else controller.close();
    },
  });
}

async function inflate(binary: string): Promise<string> {
  const reader = slices(binary).pipeThrough(new DecompressionStream("deflate-raw")).getReader();
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let text = "";
  let size = 0;
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    size += chunk.value.byteLength;
    if (size > MAX_INFLATED_BYTES) {
      await reader.cancel().catch(() => {});
      throw new InputError(TOO_LARGE);
    }
    text += decoder.decode(chunk.value, { stream: true });
  }
  return text + decoder.decode();
}

/** Unpacks a link's text and passes its JSON to `read` to be checked. Throws an `InputError`. */
export async function decode<T extends object>(
  payload: string,
  read: (json: unknown) => T,
): Promise<T> {
  try {
    const content = read(
      JSON.parse(await inflate(atob(payload.replaceAll("-", "+").replaceAll("_", "/")))),
    );
    // Content that came in a link keeps that payload, even one longer than `MAX_CHARACTERS`.
    payloadCache.set(content, Promise.resolve(payload.replace(/[\s=]/g, "")));
    return content;
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(DAMAGED);
  }
}
