// The page's entry point. It loads the language, opens what the address names, starts the effects
// that keep the session up to date (the `follow…` functions), and renders the app.
import "./styles/tokens.css";
import "./styles/base.css";
import { render } from "preact";
import { App } from "./app/App";
import { lang, loadLanguage } from "./i18n";
import { readAddress } from "./session/address";
import { openPage } from "./session/navigation";
import { followProblem } from "./session/answer";
import { followFaults } from "./session/editing";
import { followPlayback } from "./session/playback";
import { followRival } from "./session/rival";
import { followRun } from "./session/run";
import { followOptima } from "./session/selection";
import { listenForUndo } from "./session/undo-keys";
import { compile } from "./solver/modules";
import { NotLoaded } from "./ui/lazy";

async function start(page: Element): Promise<void> {
  // The wasm module is most of the first load, so it is fetched without waiting for the strings.
  // A failure is ignored here: the first call that needs the module reports it.
  compile("lean").catch(() => {});
  const language = readAddress(location.hash).address.language ?? lang.peek();
  const hasStrings = await loadLanguage(language);
  if (!hasStrings) return render(<NotLoaded />, page);
  await openPage();
  followProblem();
  followRun();
  followPlayback();
  followRival();
  followOptima();
  followFaults();
  listenForUndo();
  render(<App />, page);
}

// A top-level await would deadlock, since the chunks that `start` waits for import this one.
void start(document.querySelector("#page")!);
