import "./styles/tokens.css";
import "./styles/base.css";
import { render } from "preact";
import { App } from "./app/App";
import { openPage } from "./links/navigation";
import { followProblem } from "./state/answer";
import { followPlayback } from "./state/playback";
import { followRun } from "./state/run";
import { followOptima } from "./state/selection";

// No top-level await: the chunk of examples that `openPage` may wait for imports this one.
void openPage().then(() => {
  followProblem();
  followRun();
  followPlayback();
  followOptima();
  render(<App />, document.querySelector("#page")!);
});
