import "./styles/tokens.css";
import "./styles/base.css";
import { render } from "preact";
import { App } from "./app/App";
import { openPage } from "./session/navigation";
import { followProblem } from "./session/answer";
import { followFaults } from "./session/editing";
import { followPlayback } from "./session/playback";
import { followRival } from "./session/rival";
import { followRun } from "./session/run";
import { followOptima } from "./session/selection";
import { listenForUndo } from "./session/undo-keys";

// No top-level await: the chunk of examples that `openPage` may wait for imports this one.
void openPage().then(() => {
  followProblem();
  followRun();
  followPlayback();
  followRival();
  followOptima();
  followFaults();
  listenForUndo();
  render(<App />, document.querySelector("#page")!);
});
