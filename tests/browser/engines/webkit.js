// WebKitGTK behind the small interface that main-path.spec.js drives. Playwright drives only its
// own patched WebKit, so this speaks plain WebDriver: https://www.w3.org/TR/webdriver2/
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { findProgram } from "./programs.js";

const HOST = "127.0.0.1";
/** WebDriver's codes for keys that type no character. */
const KEY_CODES = { ArrowUp: "\uE013" };

/** Environment variables that let WebKit run with no graphics card and no desktop session. */
const HEADLESS_ENVIRONMENT = {
  GDK_BACKEND: "x11",
  GSETTINGS_BACKEND: "memory",
  NO_AT_BRIDGE: "1",
  WEBKIT_DISABLE_COMPOSITING_MODE: "1",
  WEBKIT_DISABLE_DMABUF_RENDERER: "1",
  // Newer builds insist on a sandbox that cannot start in a container. Only our own page is opened.
  WEBKIT_DISABLE_SANDBOX_THIS_IS_DANGEROUS: "1",
};

async function freePort() {
  const server = createServer().listen(0, HOST);
  await once(server, "listening");
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/**
 * Starts WebKitWebDriver on a virtual screen, with a profile that is thrown away afterwards.
 * Returns `request`, which sends it a WebDriver command, and `stop`.
 */
async function startServer({ width, height }) {
  const xvfbRun = findProgram(["xvfb-run"]);
  const driver = findProgram(["WebKitWebDriver"]);
  const port = await freePort();
  const home = mkdtempSync(join(tmpdir(), "ladder-webkit-"));
  const screen = `-screen 0 ${width}x${height}x24`;
  const child = spawn(xvfbRun, ["-a", "-s", screen, driver, `--host=${HOST}`, `--port=${port}`], {
    // The child gets its own process group, so that `stop` ends the screen and the browser too.
    detached: true,
    stdio: "ignore",
    env: { ...process.env, ...HEADLESS_ENVIRONMENT, HOME: home, TMPDIR: home },
  });
  const exited = once(child, "exit");

  async function stop() {
    if (child.exitCode === null) process.kill(-child.pid);
    await exited;
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  }

  async function request(method, path, body) {
    const url = `http://${HOST}:${port}${path}`;
    const response = await fetch(url, { method, body: body && JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKitWebDriver, ${path}: ${value.error}. ${value.message}`);
    return value;
  }
  return { request, stop };
}

/** Waits for the server, opens a browser window, and returns the URL path of its session. */
async function openSession({ request }, viewport) {
  await expect(() => request("GET", "/status")).toPass({ timeout: 60_000 });
  const capabilities = { alwaysMatch: { proxy: { proxyType: "direct" } } };
  const { sessionId } = await request("POST", "/session", { capabilities });
  await request("POST", `/session/${sessionId}/window/rect`, viewport);
  return `/session/${sessionId}`;
}

/**
 * Starts WebKit, and returns its driver: `goto(url)`, `evaluate(script, argument)`, `drag(from,
 * to)`, `press(key)` and `close()`. A drag with the same point object at both ends is a click.
 */
export async function launchWebKit(viewport) {
  const server = await startServer(viewport);
  const sessionPath = await openSession(server, viewport).catch(async (error) => {
    await server.stop();
    throw error;
  });
  const post = (path, body) => server.request("POST", sessionPath + path, body);
  const perform = (type, actions) => post("/actions", { actions: [{ type, id: type, actions }] });
  const moveTo = ({ x, y }) => ({ type: "pointerMove", x: Math.round(x), y: Math.round(y) });
  return {
    goto: (url) => post("/url", { url }),
    evaluate: (script, argument) =>
      post("/execute/sync", { script: `return (${script})(...arguments)`, args: [argument] }),
    drag: (from, to) =>
      perform("pointer", [
        moveTo(from),
        { type: "pointerDown", button: 0 },
        ...(to === from ? [] : [moveTo(to)]),
        { type: "pointerUp", button: 0 },
      ]),
    press(key) {
      const value = KEY_CODES[key] ?? key;
      return perform("key", [
        { type: "keyDown", value },
        { type: "keyUp", value },
      ]);
    },
    close: () => server.request("DELETE", sessionPath).finally(server.stop),
  };
}
