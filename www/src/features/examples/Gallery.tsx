// The dialog that shows the example problems as cards, in groups.
import { say, strings } from "../../i18n";
import { linkTo } from "../../session/address";
import { SavedList } from "../../components/saved/SavedList";
import { example as currentExample } from "../../session/work";
import { Dialog } from "../../ui/Dialog";
import { GROUPS } from "../../model/examples/catalogue";
import type { Example } from "../../model/examples/example";
import { Sketch } from "../../components/Sketch";
import "./examples.css";

/** The heading of each of the catalogue's `GROUPS`. */
const t = strings(
  {
    method: "The method",
    uses: "Everyday problems",
    beyond: "Beyond the method: solved by search",
    edges: "At the edges",
  },
  {
    method: "Метод",
    uses: "Задачи из жизни",
    beyond: "За пределами метода: решает перебор",
    edges: "Особые случаи",
  },
);

/** A link to an example, with a thumbnail of its `sketch` problem or else of the example itself. */
function Card({ example, onOpen }: { example: Example; onOpen: () => void }) {
  return (
    <li>
      <a
        class="example-card"
        href={linkTo({ source: { kind: "example", value: example.id } })}
        aria-current={currentExample.value === example}
        onClick={onOpen}
      >
        <Sketch problem={(example.sketch ?? example.build)()} />
        <strong>{say(example.title)}</strong>
        <span class="hint">{say(example.story)}</span>
      </a>
    </li>
  );
}

/** The examples, with the user's saved work above them. */
export function Gallery({ title, onClose }: { title: string; onClose: () => void }) {
  return (
    <Dialog title={title} class="example-gallery" onClose={onClose}>
      <SavedList onOpen={onClose} />
      {(["method", "uses", "beyond", "edges"] as const).map((group) => (
        <section key={group}>
          <h3>{t[group]}</h3>
          <ul class="example-cards">
            {GROUPS[group].map((example) => (
              <Card key={example.id} example={example} onOpen={onClose} />
            ))}
          </ul>
        </section>
      ))}
    </Dialog>
  );
}
