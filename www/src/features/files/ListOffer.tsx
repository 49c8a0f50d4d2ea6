// Asks whether a table is the list of rooms, staff or shifts that it seems to be.
import { useLayoutEffect, useRef } from "preact/hooks";
import { formatList } from "../../i18n";
import { t } from "./list-strings";
import type { FoundList } from "./lists";
import { acceptList, declineList } from "./opening";

export function ListOffer({ list: { kind, names } }: { list: FoundList }) {
  const acceptButton = useRef<HTMLButtonElement>(null);
  useLayoutEffect(() => acceptButton.current?.focus(), []);
  return (
    <div class="stack files-reading">
      <div class="files-summary">
        <p>
          <strong>{t.looksLike[kind]}</strong>
        </p>
        <p>{formatList(names)}</p>
        <p class="hint">{t.effect[kind]}</p>
      </div>
      <div class="row files-actions">
        <button type="button" class="quiet" onClick={declineList}>
          {t.decline}
        </button>
        <button ref={acceptButton} type="button" class="primary" onClick={acceptList}>
          {t.accept[kind]}
        </button>
      </div>
    </div>
  );
}

/** Says which file to open first, when the page shows no plan or roster that could use the list. */
export const ListHint = ({ list: { kind } }: { list: FoundList }) => (
  <p class="notice">
    {t.looksLike[kind]}. {kind === "rooms" ? t.bookingsFirst : t.demandFirst}
  </p>
);
