// The dialog that replaces the problem with a random one, of a chosen shape, size and seed.
import { useState } from "preact/hooks";
import { randomProblem, type Shape } from "../../model/examples/random";
import { toPlain } from "../../model/checking";
import { loadProblem } from "../../session/work";
import { Dialog } from "../../ui/Dialog";
import { CountsForm } from "./CountsForm";
import { t } from "./dialog-strings";
import { t as formStrings } from "./strings";

/** The kinds of random problem on offer. */
const SHAPES: Shape[] = ["ladder", "ties", "bookings", "transport"];
/** The most items that may be asked for. The page holds every item and limit as an object. */
const MAX_ITEMS = 1_000_000;
/** The most limits that may be asked for. */
const MAX_LIMITS = 100_000;
/** The most suppliers, and the most consumers: a quarter of a million routes. */
const MAX_NODES = 500;
/** The greatest seed that may be typed: nine digits. */
const MAX_SEED = 999_999_999;
/** The seed that the dialog opens with is at most this, so that it is easy to note down. */
const MAX_SUGGESTED_SEED = 999;

export function RandomDialog({ onClose }: { onClose: () => void }) {
  const [shape, setShape] = useState<Shape>("ladder");
  const [seed] = useState(() => 1 + Math.floor(Math.random() * MAX_SUGGESTED_SEED));
  // `randomProblem` takes two sizes, whose meaning depends on the shape.
  const sizeFields =
    shape === "transport"
      ? {
          first: { label: t.random.suppliers, initial: 4, range: () => [1, MAX_NODES] as const },
          second: { label: t.random.consumers, initial: 5, range: () => [1, MAX_NODES] as const },
        }
      : {
          first: {
            label: formStrings.items.title,
            initial: 20,
            range: () => [1, MAX_ITEMS] as const,
          },
          second: {
            label: formStrings.limits.title,
            initial: 6,
            range: () => [1, MAX_LIMITS] as const,
          },
        };
  return (
    <Dialog title={t.random.title} class="form-dialog" onClose={onClose}>
      <CountsForm<"first" | "second" | "seed">
        fields={{
          ...sizeFields,
          seed: { label: t.random.seed, initial: seed, range: () => [0, MAX_SEED] },
        }}
        preview={() => t.random.sameSeed}
        submitLabel={t.random.submit}
        onSubmit={(counts) => {
          const title = t.random.problemTitle(t.random.shapes[shape], counts.seed);
          loadProblem(
            toPlain({ title, ...randomProblem(shape, counts.first, counts.second, counts.seed) }),
          );
          onClose();
        }}
      >
        <label class="form-field">
          <span>{t.random.shape}</span>
          <select
            autofocus
            value={shape}
            onChange={(event) => setShape(SHAPES[event.currentTarget.selectedIndex] ?? shape)}
          >
            {SHAPES.map((option) => (
              <option key={option} value={option}>
                {t.random.shapes[option]}
              </option>
            ))}
          </select>
        </label>
      </CountsForm>
    </Dialog>
  );
}
