import { gzipSync } from "node:zlib";
import { box, expect, expectAccessible, press, test } from "../support/page.js";

const wasmRequests = (site) => site.requests.filter((path) => path.endsWith(".wasm")).length;
const WASM = "/tools/oidlab/oidlab.wasm";

/** Sends half of the wasm, gzipped and with no length. Resolves to the open response and the unsent half. */
function holdHalfOfWasm(site) {
  return new Promise((resolve) => {
    site.send = (response, body, path) => {
      if (path !== WASM) return response.end(body);
      site.send = (later, whole) => later.end(whole);
      const packed = gzipSync(body);
      response.setHeader("content-encoding", "gzip");
      response.write(packed.subarray(0, packed.length >> 1));
      resolve({ response, rest: packed.subarray(packed.length >> 1) });
    };
  });
}

test("the HTML asks for the wasm before any script has run, and nothing asks again", async ({ page, site }) => {
  site.headers["cache-control"] = "no-store";
  const script = new Promise((resolve) => {
    site.send = (response, body, path) =>
      path.endsWith("app.js") ? resolve(() => response.end(body)) : response.end(body);
  });
  await page.goto(`${site.url}#v=1&input=2.5.4.3`, { waitUntil: "commit" });
  await expect.poll(() => wasmRequests(site)).toBe(1);
  (await script)();
  await expect(page.locator(".oid-name")).toHaveText("commonName");
  expect(wasmRequests(site)).toBe(1);
});

const links = {
  "a shared OID": "#v=1&input=2.5.4.3",
  "a link with a schema": `#${new URLSearchParams({ v: 2, schema: "A ::= INTEGER", input: "2.5.4.3" })}`,
};

for (const [visit, fragment] of Object.entries({ "the empty page": "", ...links })) {
  test(`${visit} shows how much of a compressed wasm has arrived`, async ({ page, site }) => {
    const held = holdHalfOfWasm(site);
    await page.goto(site.url + fragment, { waitUntil: "commit" });
    const bar = page.getByRole("progressbar", { name: "Download" });
    await expect.poll(() => bar.evaluate(({ position }) => position)).toBeGreaterThan(0.3);
    expect(await bar.evaluate(({ position }) => position)).toBeLessThan(0.8);
    await expect.poll(() => site.requests).toContain("/tools/oidlab/worker.js");
    await expectAccessible(page);
    const place = await page.locator(".reading").boundingBox();
    const { response, rest } = await held;
    response.end(rest);
    await expect(bar).toBeHidden();
    if (fragment) await expect(page.locator(".oid-name")).toHaveText("commonName");
    expect(await page.locator(".reading").boundingBox()).toEqual(place);
  });
}

for (const [visit, fragment] of Object.entries(links)) {
  test(`${visit} outlasts a download that breaks off`, async ({ page, site }) => {
    const held = holdHalfOfWasm(site);
    await page.goto(site.url + fragment, { waitUntil: "commit" });
    await expect(page.getByRole("progressbar")).toBeVisible();
    (await held).response.destroy();
    await expect(page.getByRole("alert")).toContainText("could not be loaded");
    await expect(page.getByRole("progressbar")).toBeHidden();
    await press(page, "Retry");
    await expect(page.locator(".oid-name")).toHaveText("commonName");
  });
}

test("a fallback page in place of the wasm fails the load, which can be retried", async ({ page, site }) => {
  site.headers["cache-control"] = "max-age=3600";
  site.pages[WASM] = "<!doctype html><title>Not here</title>";
  await page.goto(site.url);
  await box(page).fill("2.5.4.3");
  await expect(page.getByRole("alert")).toContainText("could not be loaded");
  delete site.pages[WASM];
  await press(page, "Retry");
  await expect(page.locator(".oid-name")).toHaveText("commonName");
});
