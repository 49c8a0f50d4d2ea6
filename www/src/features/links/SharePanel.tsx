// The popover of the Share button. It copies a link to the page, a link to a quiz on the problem,
// or the HTML that embeds the page.
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { lang } from "../../i18n";
import { BackupButton, DownloadButton } from "../../components/DownloadButton";
import { runOptions, stepNumber, hasDrafts, work } from "../../session/work";
import { isPlanning, place } from "../../session/view";
import { linkTo } from "../../session/address";
import { addressOf } from "../../session/linked";
import "./share.css";
import { t } from "./share-strings";

/** The ways of sharing a problem. */
const KINDS = ["link", "quiz", "embed"] as const;
type Kind = (typeof KINDS)[number];

/**
 * The text to share (`link`, which is HTML for "embed") and whether it reached the clipboard, or
 * "too-big" if the problem does not fit in a link.
 */
type ShareResult = { kind: Kind; link: string; isCopied: boolean } | "too-big";

/** The size of an embedded page, in pixels. */
const IFRAME_SIZE = { width: 800, height: 560 };

async function copy(kind: Kind, link: string): Promise<ShareResult> {
  try {
    await navigator.clipboard.writeText(link);
    return { kind, link, isCopied: true };
  } catch {
    return { kind, link, isCopied: false };
  }
}

/** The HTML that embeds the page. `link` is URL-encoded, so only its ampersands need escaping. */
const snippetOf = (link: string) =>
  `<iframe src="${link.replaceAll("&", "&amp;")}" width="${IFRAME_SIZE.width}" height="${IFRAME_SIZE.height}" style="border:0;max-width:100%" allowfullscreen title="Ladder Knapsack"></iframe>`;

/** Makes the link or the HTML for the work on the page, and tries to copy it. */
async function share(kind: Kind): Promise<ShareResult> {
  const address = await addressOf(
    { ...work.value, options: runOptions.value },
    kind === "quiz" ? 0 : stepNumber.value,
  );
  if (!address.source) return "too-big";
  const link = linkTo({
    ...address,
    ...(kind === "link" ? place.value : { view: kind }),
    language: lang.value,
  });
  return copy(kind, kind === "embed" ? snippetOf(link) : link);
}

function headingOf(shared: ShareResult): string {
  if (shared === "too-big") return t.tooBig;
  const words = shared.kind === "embed" ? t.snippet : t;
  return shared.isCopied ? words.copied : words.notCopied;
}

/**
 * Copies and shows a link to the page as it stands, each time that `pressCount` (the presses of
 * Share) changes. If a link would be too long, it offers a file.
 */
export function SharePanel({ pressCount }: { pressCount: number }) {
  const panel = useRef<HTMLDivElement>(null);
  const [shared, setShared] = useState<ShareResult>();

  useLayoutEffect(() => {
    void share("link").then((result) => {
      setShared(result);
      panel.current?.togglePopover(true);
    });
  }, [pressCount]);

  const heading = shared && headingOf(shared);
  return (
    <>
      <span class="visually-hidden" role="status">
        {heading}
      </span>
      <div
        ref={panel}
        popover="auto"
        class="share-panel"
        onToggle={(event) => {
          if (event.newState === "closed") setShared(undefined);
        }}
      >
        {shared === "too-big" && (
          <div class="stack">
            <strong>{heading}</strong>
            <p class="hint">{t.sendFile}</p>
            {isPlanning.value ? <BackupButton /> : <DownloadButton />}
          </div>
        )}
        {typeof shared === "object" && (
          <div class="stack">
            <strong>{heading}</strong>
            <div class="segments" role="group" aria-label={t.what}>
              {KINDS.map((kind) => (
                <button
                  key={kind}
                  type="button"
                  class="small"
                  aria-pressed={kind === shared.kind}
                  onClick={async () => setShared(await share(kind))}
                >
                  {t.kinds[kind]}
                </button>
              ))}
            </div>
            <div class="share-link">
              <input
                readOnly
                aria-label={shared.kind === "embed" ? t.snippet.label : t.link}
                value={shared.link}
                onFocus={(event) => event.currentTarget.select()}
              />
              <button
                type="button"
                onClick={async () => setShared(await copy(shared.kind, shared.link))}
              >
                {t.copy}
              </button>
            </div>
            {hasDrafts.value && <p class="notice warn">{t.withoutDrafts}</p>}
            <p class="hint">
              {t.holds[shared.kind === "link" && isPlanning.value ? "plan" : shared.kind]}
            </p>
          </div>
        )}
      </div>
    </>
  );
}
