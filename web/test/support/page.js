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
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => /Content.Security.Policy/i.test(message.text()) && errors.push(message.text()));
    await use(page);
    expect(errors).toEqual([]);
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

export const chooseFile = (input, name, content, mimeType = "application/octet-stream") =>
  input.setInputFiles({ name, mimeType, buffer: Buffer.from(content) });
export const openFile = (page, content, name = "input.bin") =>
  chooseFile(page.locator(".input-tools input"), name, content);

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
  for (const [colorScheme, width] of Object.entries({ light: viewport.width, dark: 360 })) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: viewport.height });
    const { violations } = await page.evaluate(() => window.axe.run({ preload: false }));
    const failures = violations.flatMap(({ id, nodes }) => nodes.map((n) => `${id}: ${n.html} ${n.failureSummary}`));
    expect(failures).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
  }
  await page.setViewportSize(viewport);
}
