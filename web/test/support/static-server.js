import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, normalize } from "node:path";
import { dist } from "./files.js";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

const sendAtOnce = (response, body) => response.end(body);

/**
 * An unhelpful host on loopback: it serves a folder under a sub-path, with the wrong type for wasm.
 * `pages` holds further files by path, `requests` lists what was asked for, and `folder` can be changed.
 * So can `headers`, and `send`, which writes each answer.
 */
export async function serve({ folder = dist, base = "/tools/oidlab/", headers = {}, send = sendAtOnce } = {}) {
  const site = { folder, headers, send, pages: {}, requests: [] };
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, "http://localhost");
    const path = pathname.endsWith("/") ? `${pathname}index.html` : pathname;
    site.requests.push(path);
    const readFromFolder = () => readFile(join(site.folder, normalize(path.slice(base.length - 1)))).catch(() => {});
    const body = site.pages[path] ?? (path.startsWith(base) ? await readFromFolder() : undefined);
    response.statusCode = body === undefined ? 404 : 200;
    response.setHeader("content-type", TYPES[extname(path)] ?? "application/octet-stream");
    for (const [name, value] of Object.entries(site.headers)) response.setHeader(name, value);
    site.send(response, body, pathname);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  site.origin = `http://127.0.0.1:${server.address().port}`;
  site.url = site.origin + base;
  site.close = () => {
    server.close();
    server.closeAllConnections();
  };
  return site;
}
