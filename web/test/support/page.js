import { readFile } from "node:fs/promises";
import { test as base, expect } from "@playwright/test";
import axe from "axe-core";
import { serve } from "./static-server.js";

export { expect };

/** `site` serves dist/. `app` is the playground, opened. Any uncaught error or CSP violation fails the test. */
export const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  site: async ({}, use) => {
    const site = await serve();
    await use(site);
    site.close();
  },
  page: async ({ page }, use) => {
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => /Content.Security.Policy/i.test(message.text()) && faults.push(message.text()));
    await use(page);
    expect(faults).toEqual([]);
  },
  app: async ({ page, site }, use) => {
    await page.goto(site.url);
    await expect(page.getByRole("heading", { name: "Try an example" })).toBeVisible();
    await use(page);
  },
});

export const box = (page) => page.getByRole("textbox", { name: "Input", exact: true });
export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
export const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());

export function openFile(page, content, name = "input.bin") {
  return page
    .locator(".input-tools input")
    .setInputFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
}

export async function paste(page, text) {
  await page.evaluate((content) => navigator.clipboard.writeText(content), text);
  await box(page).press("ControlOrMeta+v");
}

export async function downloaded(page, buttonName) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, buttonName)]);
  return readFile(await download.path());
}

/** Runs axe in both colour schemes, and checks that a phone's width needs no sideways scrolling. */
export async function expectAccessible(page) {
  await page.evaluate(axe.source);
  const viewport = page.viewportSize();
  for (const [colorScheme, width] of [
    ["light", viewport.width],
    ["dark", 360],
  ]) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: viewport.height });
    const { violations } = await page.evaluate(() => window.axe.run({ preload: false }));
    expect(
      violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`)),
    ).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
  }
  await page.setViewportSize(viewport);
}
