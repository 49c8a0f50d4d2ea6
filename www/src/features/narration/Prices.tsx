// The "With prices" panel of the narration, which explains the current step by the limits' prices.
import type { Scene } from "../../session/run";
import { explainPrices } from "./explain-prices";
import { Sentence } from "./Sentence";

export function Prices({ scene: { frames, problem } }: { scene: Scene }) {
  return explainPrices(frames.at(-1)!).map((text, index) => (
    <p key={index}>
      <Sentence text={text} problem={problem} />
    </p>
  ));
}
