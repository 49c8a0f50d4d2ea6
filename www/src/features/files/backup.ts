// Finds the backup in a file. A backup is the JSON text from which a plan or a roster is restored.
// It is either a file of its own, or is stored inside an exported workbook.
import type { Backup, FileContent } from "#wasm";
import { isBackup } from "../../session/record-reading";
import { fileWorker } from "../../solver/workers";

/** How many of a file's first bytes are enough to tell what it is. */
const HEAD_BYTES = 100;
/** How every zip archive begins, and so every xlsx workbook. */
const ZIP_SIGNATURE = "PK";

const textOf = (content: FileContent, length?: number) =>
  typeof content === "string"
    ? content.slice(0, length)
    : new TextDecoder().decode(content.slice(0, length));

/**
 * Returns the file's backup, or `null` if it has none. `isEdited` says that the workbook's cells
 * were changed after the export.
 */
export async function findBackup(
  content: FileContent,
  signal: AbortSignal,
): Promise<Backup | null> {
  const head = textOf(content, HEAD_BYTES);
  if (isBackup(head)) return { text: textOf(content), isEdited: false };
  if (!head.startsWith(ZIP_SIGNATURE)) return null;
  return fileWorker.call("readBackup", [content], { signal });
}
