/**
 * How long a file's object URL stays valid, in milliseconds: time for the browser to begin reading.
 */
const URL_LIFETIME_MS = 60_000;

/** Offers `content` to the user as a file. */
export function download(name: string, content: BlobPart, type = "application/octet-stream"): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content], { type }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), URL_LIFETIME_MS);
}
