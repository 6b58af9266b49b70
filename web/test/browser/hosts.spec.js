import { gzipSync } from "node:zlib";
import { readBuilt } from "../support/files.js";
import { expect, test } from "../support/page.js";
import { expectName } from "../support/steps.js";

// The service worker, on hosts that do more than hand out the files.

test.use({ serviceWorkers: "allow" });

const inFolder = (name) => `/tools/oidlab/${name}`;
const FALLBACK = "<!doctype html>\n<title>Not here</title>\n";

async function visitAndCache(page, site) {
  await page.goto(site.url);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
}

const cachedText = (page, name) => page.evaluate(async (address) => (await caches.match(address))?.text(), name);

const expectCisco = (page) => expectName(page, "1.3.6.1.4.1.9", "ciscoSystems");

for (const [kind, body] of [
  ["a fallback page", FALLBACK],
  ["another release's list", "9\tSomeone else\n"],
  ["half of the list", readBuilt("enterprises.tsv").subarray(0, 5000)],
]) {
  test(`${kind} is neither cached nor passed on as enterprises.tsv`, async ({ page, site }) => {
    site.headers["cache-control"] = "max-age=3600";
    site.pages[inFolder("enterprises.tsv")] = body;
    await visitAndCache(page, site);
    await expect(page.evaluate(() => fetch("enterprises.tsv"))).rejects.toThrow("Failed to fetch");
    expect(await cachedText(page, "enterprises.tsv")).toBeUndefined();

    delete site.pages[inFolder("enterprises.tsv")];
    await expectCisco(page);
    site.close();
    await page.reload();
    await expectCisco(page);
  });
}

test("the API does not read a fallback page as enterprises.tsv either", async ({ page, site }) => {
  site.pages[inFolder("enterprises.tsv")] = FALLBACK;
  site.pages["/host.html"] = "<title>Host</title>";
  await page.goto(`${site.origin}/host.html`);
  const loadEnterprises = async (api) => (await (await import(api)).load()).loadEnterprises();
  await expect(page.evaluate(loadEnterprises, `${site.url}oidlab.js`)).rejects.toThrow("answered with a web page");
});

for (const [name, body] of [
  ["NOTICE", FALLBACK],
  ["embed.html", FALLBACK],
  ["embed.html", readBuilt("index.html")],
]) {
  test(`nothing is cached while ${name} is a fallback page of ${body.length} bytes`, async ({ page, site }) => {
    site.pages[inFolder(name)] = body;
    await page.goto(`${site.url}icon.svg`);
    const outcome = await page.evaluate(async () => {
      const { installing } = await navigator.serviceWorker.register("service-worker.js");
      await new Promise((resolve) => installing.addEventListener("statechange", resolve));
      return [installing.state, await caches.keys()];
    });
    expect(outcome).toEqual(["redundant", []]);
  });
}

test("a page that the host adds to comes from the host, and offline from the build", async ({ page, site }) => {
  const original = readBuilt("index.html").toString();
  site.pages[inFolder("index.html")] = original.replace("<footer", "<p>Hosted by Example</p><footer");
  await visitAndCache(page, site);
  await page.reload();
  await expect(page.getByText("Hosted by Example")).toBeVisible();
  expect([await cachedText(page, "./"), await cachedText(page, "./?spare")]).toEqual([undefined, original]);
  site.close();
  await page.reload();
  await expectName(page, "2.5.4.3", "commonName");
});

test("cached visits have the host's headers, without those of the transfer", async ({ page, site }) => {
  const policies = {
    "content-security-policy": "frame-ancestors 'none'",
    "cross-origin-opener-policy": "same-origin",
    "cross-origin-embedder-policy": "require-corp",
    "permissions-policy": "camera=()",
  };
  site.headers = { ...policies, "content-encoding": "gzip", vary: "*" };
  site.send = (response, body = "") => response.end(gzipSync(body));
  await visitAndCache(page, site);
  await expectCisco(page);
  site.close();
  await page.reload();
  await expectCisco(page);
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);
  for (const name of ["./", "index.html", "embed.html", "worker.js", "oidlab.wasm", "enterprises.tsv"]) {
    const headers = await page.evaluate(async (file) => Object.fromEntries((await fetch(file)).headers), name);
    expect(headers).toMatchObject(policies);
    expect(Object.keys(headers).filter((header) => /encoding|length/.test(header))).toEqual([]);
  }
});

test("a host that forbids frames is obeyed, for each address, also if it begins later", async ({ page, site }) => {
  const forbidden = new Set([inFolder("")]);
  site.send = (response, body, path) => {
    if (forbidden.has(path)) response.setHeader("content-security-policy", "frame-ancestors 'none'");
    response.end(body);
  };
  site.pages["/outer.html"] = "<title>Outer</title>";
  await visitAndCache(page, site);
  // Another tab, since the `page` fixture would fail the test on these intended CSP violations.
  const outer = await page.context().newPage();
  await outer.goto(`${site.origin}/outer.html`);
  const canFrame = (name) =>
    outer.evaluate(async (src) => {
      const frame = document.body.appendChild(Object.assign(document.createElement("iframe"), { src }));
      await new Promise((resolve) => frame.addEventListener("load", resolve));
      const shown = frame.contentDocument !== null;
      frame.remove();
      return shown;
    }, site.url + name);
  expect([await canFrame(""), await canFrame("embed.html")]).toEqual([false, true]);
  forbidden.add(inFolder("embed.html"));
  await expect.poll(() => canFrame("embed.html")).toBe(false);
  site.close();
  const offline = [await canFrame(""), await canFrame("embed.html"), await canFrame("index.html")];
  expect(offline).toEqual([false, false, true]);
});

test("the page and its service worker download the wasm once between them", async ({ page, site }) => {
  site.headers["cache-control"] = "no-cache";
  await visitAndCache(page, site);
  expect(site.requests.filter((path) => path.endsWith(".wasm"))).toHaveLength(1);
  expect(await page.evaluate(() => caches.keys())).toHaveLength(1);
});
