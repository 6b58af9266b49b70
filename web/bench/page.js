import { join } from "node:path";
import { chromium } from "@playwright/test";
import { root, temporaryFile } from "../test/support/files.js";
import { loadWatched } from "../test/support/memory.js";
import { revocationList } from "../test/support/samples.js";
import { serve } from "../test/support/static-server.js";
import { certificateFile } from "./data.js";
import { duration, percentile, report, reportSpeedup } from "./report.js";

/** Runs in the page. It records the milliseconds from each `eventType` until the frame with the new result is painted. */
function recordPaints(eventType) {
  let started;
  window.paints = [];
  const start = ({ timeStamp }) => {
    started = timeStamp;
  };
  document.addEventListener(eventType, start, true);
  new MutationObserver(() => {
    const from = started;
    // The line under the box is filled in the same task as the view. With a progress bar, the result is still to come.
    if (!from || document.querySelector(".reading progress")) return;
    started = undefined;
    requestAnimationFrame(() => {
      // A message posted in the frame's callback is handled after its layout and paint.
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => window.paints.push(performance.now() - from);
      port2.postMessage(null);
    });
  }).observe(document.querySelector(".reading"), { childList: true });
}

/** Runs in the page. A timer that should fire all the time shows how long the main thread was ever busy. */
function recordPauses() {
  let last = performance.now();
  window.longestPause = 0;
  setInterval(() => {
    window.longestPause = Math.max(window.longestPause, performance.now() - last);
    last = performance.now();
  });
}

async function openPlayground(browser, site, eventType) {
  const page = await browser.newPage({ serviceWorkers: "block" });
  await page.goto(site.url);
  await page.waitForTimeout(1500);
  await page.evaluate(recordPaints, eventType);
  return page;
}

const choose = (page, content) => page.locator(".input-tools input").setInputFiles(temporaryFile("input.der", content));

async function firstPaint(page) {
  await page.waitForFunction(() => window.paints.length > 0, null, { timeout: 120_000, polling: 200 });
  await page.getByRole("treeitem").first().waitFor();
  return page.evaluate(() => window.paints[0]);
}

async function drawWithAsn1js(browser) {
  const site = await serve({ folder: join(root, "node_modules/@lapo/asn1js") });
  site.pages["/peer.html"] = `<!doctype html><div id="tree"></div>`;
  // The package leaves out its page's context menu, which dom.js imports.
  site.pages["/tools/oidlab/context.js"] = "export function bindContextMenu() {}";
  site.pages["/input.der"] = certificateFile;
  const page = await browser.newPage();
  await page.goto(`${site.origin}/peer.html`);
  // Only the tree. Its own page also builds the hex dump.
  const ms = await page.evaluate(async (folder) => {
    const { ASN1DOM } = await import(`${folder}dom.js`);
    const bytes = new Uint8Array(await (await fetch("/input.der")).arrayBuffer());
    const start = performance.now();
    const list = document.getElementById("tree").appendChild(document.createElement("ul"));
    list.append(ASN1DOM.decode(bytes).toDOM());
    return list.offsetHeight > 0 ? performance.now() - start : Number.NaN;
  }, site.url);
  await page.close();
  site.close();
  return ms;
}

async function benchTree(browser, site) {
  const times = [];
  for (let i = 0; i < 5; i++) {
    const page = await openPlayground(browser, site, "change");
    await choose(page, certificateFile);
    times.push(await firstPaint(page));
    await page.close();
  }
  const result = { ours: percentile(times, 0.5), peer: await drawWithAsn1js(browser) };
  reportSpeedup("Page: 1.25 MB chosen until the tree is painted", result, "asn1js", 100);
}

async function benchTyping(browser, site) {
  const page = await openPlayground(browser, site, "keydown");
  for (const text of [
    "1.2.840.113549.1.1.11",
    "1.3.6.1.2.1.31.1.1.1.6.1",
    "sha256WithRSAEncryption",
    "30 0a 06 03 55 04 03 0c 03 61 62 63",
    "0x0009005a",
    "2.16.840.1.101.3.4.2.1",
    "CN=example.test,O=Example",
  ]) {
    await page.getByLabel("Input", { exact: true }).fill("");
    await page.keyboard.type(text, { delay: 90 });
  }
  const paints = await page.evaluate(() => window.paints);
  for (const [name, share, frames] of [
    ["median", 0.5, 1],
    ["95th percentile", 0.95, 2],
  ]) {
    const [ms, target] = [percentile(paints, share), (frames * 1000) / 60];
    const figure = `${duration(ms)} (${paints.length} keys)`;
    report(`Page: keystroke until painted, ${name}`, figure, duration(target), ms <= target);
  }
  await page.close();
}

async function benchRevocationList(browser, site) {
  const file = revocationList(50e6);
  const page = await openPlayground(browser, site, "change");
  await page.evaluate(recordPauses);
  await choose(page, file);
  const ms = await firstPaint(page);
  await page.getByRole("tree").press("End");
  await page.waitForTimeout(1000);
  const gap = await page.evaluate(() => window.longestPause);
  const pause = `${duration(gap)} (open after ${duration(ms)})`;
  report("Page: a 50 MB CRL, longest main-thread pause", pause, "under 100 ms", gap < 100);
  await page.close();

  // The worker's own calls, made here because a worker's memory cannot be read from outside.
  const { lab, memorySize } = await loadWatched();
  const { document } = lab.convert(file, { open: true });
  document.elements(document.count - 100, 100);
  const ratio = memorySize() / file.length;
  const memory = `${ratio.toFixed(1)}× the file (${document.count.toLocaleString("en")} elements)`;
  report("Page: a 50 MB CRL, wasm memory", memory, "at most 6×", ratio <= 6);
}

export default async function () {
  const site = await serve();
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM || undefined });
  console.log(`Chromium ${browser.version()}`);
  for (const bench of [benchTyping, benchRevocationList, benchTree]) await bench(browser, site);
  await browser.close();
  site.close();
}
