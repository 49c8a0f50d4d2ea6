import { useState } from "preact/hooks";
import { say, strings } from "../i18n";
import { linkTo } from "../links/address";
import { SavedList } from "../links/SavedList";
import { example } from "../state/problem";
import { Dialog } from "../ui/Dialog";
import { Icon } from "../ui/Icon";
import { GROUPS, type Example } from "./catalogue";
import "./examples.css";
import { Sketch } from "./Sketch";

const t = strings(
  { examples: "Examples", method: "The method", uses: "Everyday problems", edges: "At the edges" },
  { examples: "Примеры", method: "Метод", uses: "Задачи из жизни", edges: "Особые случаи" },
);

const LADDER = "M2 3.5h7M4.5 8h7M7 12.5h7";

function Card({ shown, onOpen }: { shown: Example; onOpen: () => void }) {
  return (
    <li>
      <a class="example-card" href={linkTo({ source: { kind: "example", value: shown.id } })} aria-current={example.value === shown} onClick={onOpen}>
        <Sketch problem={(shown.sketch ?? shown.build)()} />
        <strong>{say(shown.title)}</strong>
        <span class="hint">{say(shown.story)}</span>
      </a>
    </li>
  );
}

/** A button that opens the gallery of examples, with the user's saved work above it. */
export function ExamplePicker() {
  const [open, setOpen] = useState(false);
  const close = () => setOpen(false);
  return (
    <>
      <button type="button" aria-haspopup="dialog" onClick={() => setOpen(true)}>
        <Icon path={LADDER} />
        {t.examples}
      </button>
      {open && (
        <Dialog title={t.examples} class="example-gallery" onClose={close}>
          <SavedList onOpen={close} />
          {(["method", "uses", "edges"] as const).map((group) => (
            <section key={group}>
              <h3>{t[group]}</h3>
              <ul class="example-cards">
                {GROUPS[group].map((shown) => (
                  <Card key={shown.id} shown={shown} onOpen={close} />
                ))}
              </ul>
            </section>
          ))}
        </Dialog>
      )}
    </>
  );
}
