import "./styles/tokens.css";
import "./styles/base.css";
import { render } from "preact";
import { App } from "./app/App";
import { openPage } from "./session/navigation";
import { followProblem } from "./session/answer";
import { followPlayback } from "./session/playback";
import { followRun } from "./session/run";
import { followOptima } from "./session/selection";

// No top-level await: the chunk of examples that `openPage` may wait for imports this one.
void openPage().then(() => {
  followProblem();
  followRun();
  followPlayback();
  followOptima();
  render(<App />, document.querySelector("#page")!);
});
