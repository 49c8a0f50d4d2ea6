// Saving to a file that is named after the problem.
import { useState } from "preact/hooks";
import type { Text } from "#wasm";
import { say } from "../i18n";
import { problem } from "../session/work";
import { failureOf } from "../solver/client";
import { download } from "../ui/download";

/** The most characters that a file's name takes from the title. The suffix is added to them. */
const MAX_NAME_CHARACTERS = 60;

/** The start of a file's name: the words of the problem's title, joined by hyphens. */
function fileStem(): string {
  const words = problem.peek().title?.match(/[\p{L}\p{N}]+/gu) ?? ["problem"];
  return [...words.join("-")].slice(0, MAX_NAME_CHARACTERS).join("");
}

/**
 * A hook for downloads. `save` makes a file, downloads it under the problem's title plus `suffix`,
 * and resolves to whether that worked. `busy` is true meanwhile, and `alert` is the message to show
 * after a failure.
 */
export function useSaving() {
  const [busy, setBusy] = useState(false);
  const [errorText, setErrorText] = useState<Text>();
  const save = async (
    suffix: string,
    makeContent: () => BlobPart | Promise<BlobPart>,
  ): Promise<boolean> => {
    if (busy) return false;
    const name = fileStem() + suffix;
    setBusy(true);
    setErrorText(undefined);
    try {
      download(name, await makeContent());
      return true;
    } catch (error) {
      setErrorText(failureOf(error).text);
      return false;
    } finally {
      setBusy(false);
    }
  };
  return {
    busy,
    save,
    alert: errorText && (
      <p class="notice bad" role="alert">
        {say(errorText)}
      </p>
    ),
  };
}
