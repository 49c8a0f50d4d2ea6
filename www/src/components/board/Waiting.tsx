// The placeholder that the lesson, the quiz and "Try it yourself" show while a worker computes.
import { say, strings } from "../../i18n";
import type { RequestState } from "../useRequest";

const t = strings(
  { working: "Working it out…", retry: "Try again" },
  { working: "Идёт расчёт…", retry: "Повторить" },
);

/** Shows a waiting message or, if the request has failed, the error and a button to retry. */
export function Waiting({ failure, retry }: RequestState<unknown>) {
  if (!failure) return <p class="board-waiting muted">{t.working}</p>;
  return (
    <p class="board-waiting notice bad" role="alert">
      {say(failure.text)}{" "}
      <button type="button" class="small" onClick={retry}>
        {t.retry}
      </button>
    </p>
  );
}
