import { useRef, useState } from "preact/hooks";
import { lang } from "../../i18n";
import { toCompact } from "../../model/plain";
import { problem, stepNumber, unfinished, work } from "../../session/work";
import { place } from "../../session/view";
import { download } from "../../ui/download";
import { Icon } from "../../ui/Icon";
import { addressOf, linkTo } from "../../session/address";
import "./links.css";
import { t } from "./strings";

const CHAIN = "M6.5 9.5l3-3M7 4.5l1.2-1.2a3.18 3.18 0 0 1 4.5 4.5L11.5 9M9 11.5l-1.2 1.2a3.18 3.18 0 0 1-4.5-4.5L4.5 7";

type Shared = { link: string; copied: boolean } | "too-big";

async function copy(link: string): Promise<Shared> {
  try {
    await navigator.clipboard.writeText(link);
    return { link, copied: true };
  } catch {
    return { link, copied: false };
  }
}

async function share(): Promise<Shared> {
  const address = await addressOf(work.value, stepNumber.value);
  if (!address.source) return "too-big";
  return copy(linkTo({ ...address, ...place.value, language: lang.value }));
}

export function DownloadButton() {
  const save = () => download("problem.json", JSON.stringify(toCompact(problem.value)), "application/json");
  return (
    <button type="button" onClick={save}>
      {t.download}
    </button>
  );
}

/** Copies a link to the page as it stands, and shows it; or offers a file where a link would be too long. */
export function ShareButton() {
  const panel = useRef<HTMLDivElement>(null);
  const [shared, setShared] = useState<Shared>();

  async function open() {
    setShared(await share());
    panel.current?.togglePopover(true);
  }

  const heading = shared === "too-big" ? t.tooBig : shared && (shared.copied ? t.copied : t.notCopied);
  return (
    <>
      <button type="button" onClick={open}>
        <Icon path={CHAIN} />
        {t.share}
      </button>
      <span class="visually-hidden" role="status">
        {heading}
      </span>
      <div ref={panel} popover="auto" class="share-panel" onToggle={(event) => event.newState === "closed" && setShared(undefined)}>
        {shared === "too-big" && (
          <div class="stack">
            <strong>{heading}</strong>
            <p class="hint">{t.sendFile}</p>
            <DownloadButton />
          </div>
        )}
        {typeof shared === "object" && (
          <div class="stack">
            <strong>{heading}</strong>
            <div class="share-link">
              <input readOnly aria-label={t.link} value={shared.link} onFocus={(event) => event.currentTarget.select()} />
              <button type="button" onClick={async () => setShared(await copy(shared.link))}>
                {t.copy}
              </button>
            </div>
            {unfinished.value && <p class="notice warn">{t.withoutDrafts}</p>}
            <p class="hint">{t.holds}</p>
          </div>
        )}
      </div>
    </>
  );
}
