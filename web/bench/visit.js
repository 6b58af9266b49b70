import { readdirSync } from "node:fs";
import { basename } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { dist, readBuilt } from "../test/support/files.js";
import { serve } from "../test/support/static-server.js";
import { percentile, reportSlowdown } from "./report.js";

const BYTES_PER_MS = 9e6 / 8 / 1000;
const ROUND_TRIP = 60;
const PACKET = 4096;
const VISITS = 7;
const TARGET = 1.5;
const SHARED = { oid: "1.2.840.113549.1.1.11", name: "sha256WithRSAEncryption" };

/**
 * A slow link that all responses share, packet by packet. It is in the server, because the browser's own throttling
 * is set for each page, and a worker's requests could bypass it.
 */
class Line {
  #transfers = [];

  async send(response, body) {
    await sleep(ROUND_TRIP);
    this.#transfers.push({ response, rest: body });
    if (this.#transfers.length === 1) await this.#drain();
  }

  async #drain() {
    let busyUntil = performance.now();
    while (this.#transfers.length > 0) {
      const { response, rest } = this.#transfers[0];
      busyUntil += Math.min(PACKET, rest.length) / BYTES_PER_MS;
      if (busyUntil > performance.now()) await sleep(busyUntil - performance.now());
      this.#transfers.shift();
      response.write(rest.subarray(0, PACKET));
      if (rest.length > PACKET) this.#transfers.push({ response, rest: rest.subarray(PACKET) });
      else response.end();
    }
  }
}

/** Runs in the page. It gives the milliseconds from the start of the navigation until the name is painted. */
function recordResult(name) {
  window.painted = new Promise((resolve) => {
    new MutationObserver(() => {
      if (document.querySelector(".oid-name")?.textContent !== name) return;
      requestAnimationFrame(() => {
        // A message posted in the frame's callback is handled after its layout and paint.
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = () => resolve(performance.now());
        port2.postMessage(null);
      });
    }).observe(document, { childList: true, subtree: true });
  });
}

async function visit(browser, gzipped) {
  const line = new Line();
  const site = await serve({
    headers: { "content-encoding": "gzip", "cache-control": "max-age=600" },
    send(response, _, path) {
      if (path.endsWith(".wasm")) response.setHeader("content-type", "application/wasm");
      line.send(response, gzipped.get(path.endsWith("/") ? "index.html" : basename(path)) ?? gzipSync(""));
    },
  });
  // Each page has a profile of its own, so nothing is cached. The service worker is allowed.
  const page = await browser.newPage();
  await page.addInitScript(recordResult, SHARED.name);
  await sleep(500); // The browser is still starting the page's processes.
  await page.goto(`${site.url}#v=1&input=${SHARED.oid}`, { waitUntil: "commit" });
  const ms = await page.evaluate(() => window.painted);
  await page.close();
  site.close();
  return ms;
}

export default async function () {
  const gzipped = new Map(readdirSync(dist).map((name) => [name, gzipSync(readBuilt(name))]));
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM || undefined });
  const times = [];
  for (let i = 0; i < VISITS; i++) times.push(await visit(browser, gzipped));
  await browser.close();
  const result = { ours: percentile(times, 0.5), peer: gzipped.get("oidlab.wasm").length / BYTES_PER_MS };
  reportSlowdown("Page: a first visit until a shared OID's result", result, "the wasm on the wire", TARGET, 2);
}
