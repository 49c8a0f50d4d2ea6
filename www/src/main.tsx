import "./styles/tokens.css";
import "./styles/base.css";
import { render } from "preact";
import { App } from "./app/App";
import { followProblem } from "./state/answer";

followProblem();
render(<App />, document.querySelector("#page")!);
