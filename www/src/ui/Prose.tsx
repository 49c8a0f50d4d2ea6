/** Matches a variable's name such as x₁₂. The capturing group makes `split` keep the matches. */
const VARIABLE = /(x[₀-₉]+)/;

/**
 * Text in which a name such as x₁₂ is set as mathematics: the subscript characters of most fonts
 * are too small to read.
 */
export function Prose({ text }: { text: string }) {
  return text.split(VARIABLE).map((part, index) =>
    !VARIABLE.test(part) ? (
      part
    ) : (
      <span key={index} class="math">
        <i>x</i>
        <sub>{part.slice(1).normalize("NFKC")}</sub>
      </span>
    ),
  );
}
