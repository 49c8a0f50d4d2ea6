// The link that suggests what to open after the lesson.
import { say } from "../../i18n";
import { paper } from "../../model/examples/example";
import { example } from "../../session/work";

/**
 * A link to Example 1 of the paper that the method comes from. It is shown only on the mountain hut
 * example, which the lesson's last button opens.
 */
export function NextExampleLink() {
  if (example.value?.id !== "hut") return null;
  return (
    <a class="badge accent" href={`#example=${paper.id}`}>
      {say({ en: "Next: the paper’s Example 1", ru: "Дальше: пример 1 из статьи" })}
      <span aria-hidden="true">→</span>
    </a>
  );
}
