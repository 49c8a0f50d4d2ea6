// Serves dist/ on loopback, as a plain file server would: `node serve.js PORT /PREFIX/`.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";

const CONTENT_TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };
const dist = join(import.meta.dirname, "../../../dist");

/** A server, not yet listening, that serves dist/ under a path prefix such as "/some/folder/". */
export const siteServer = (prefix) =>
  createServer(async (request, response) => {
    const { pathname } = new URL(request.url, "http://localhost");
    const name = pathname.slice(prefix.length) || "index.html";
    const body = pathname.startsWith(prefix)
      ? await readFile(join(dist, name)).catch(() => null)
      : null;
    response
      .writeHead(body ? 200 : 404, {
        "content-type": CONTENT_TYPES[extname(name)] ?? "application/octet-stream",
      })
      .end(body);
  });

const isRunAsScript = process.argv[1] === import.meta.filename;
if (isRunAsScript) {
  const [port, prefix] = process.argv.slice(2);
  siteServer(prefix).listen(Number(port), "127.0.0.1");
}
