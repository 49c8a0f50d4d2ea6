// The bar that shows a notice about a link or saved work, with a button to dismiss it.
// session/notice.ts defines the kinds of notice.
import { say } from "../../i18n";
import { notice, type Notice } from "../../session/notice";
import { dismissReminder } from "../../session/saved/saving";
import { linkToSaved } from "../../session/saved/store";
import { CROSS } from "../../ui/Dialog";
import { Icon } from "../../ui/Icon";
import { t } from "./notice-strings";
import "./notice.css";

/** The class that colours each kind of notice. */
const TONES = {
  unreadable: "bad",
  unknownParts: "warn",
  conflict: "warn",
  notSaving: "bad",
  reminder: "",
};

function Message({ shown }: { shown: Notice }) {
  switch (shown.kind) {
    case "unreadable":
      return <p role="alert">{t.unreadable + say(shown.cause)}</p>;
    case "unknownParts":
      return <p role="alert">{t.unknownParts(shown.parts.join(", "))}</p>;
    case "conflict":
      return (
        <p role="alert">
          {t.conflict} <a href={linkToSaved(shown.other)}>{t.openOther}</a>
        </p>
      );
    case "notSaving":
      return <p role="alert">{t.notSaving}</p>;
    case "reminder":
      return (
        <p>
          {t.reminder(shown.latest.title || t.untitled)}{" "}
          <a href={linkToSaved(shown.latest)}>{t.reopen}</a>
        </p>
      );
  }
}

function dismiss(shown: Notice): void {
  notice.value = undefined;
  // A dismissed reminder of saved work is not shown again. A failure to store that is ignored,
  // since the reminder then merely comes back.
  if (shown.kind === "reminder") dismissReminder(shown.latest).catch(() => {});
}

export function NoticeBar({ shown }: { shown: Notice }) {
  return (
    <div class={`notice link-notice ${TONES[shown.kind]}`}>
      <Message shown={shown} />
      <button
        type="button"
        class="quiet icon small"
        aria-label={t.dismiss}
        onClick={() => dismiss(shown)}
      >
        <Icon path={CROSS} />
      </button>
    </div>
  );
}
