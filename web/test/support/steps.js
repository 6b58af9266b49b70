import { box, expect, press } from "./page.js";

/** Enters the input, and waits for its OID to be shown with this name. */
export async function expectName(page, input, name) {
  await box(page).fill(input);
  await expect(page.locator(".oid-name")).toHaveText(name);
}

/** Enters the input, and waits for this encoding to be shown. */
export async function expectDer(page, input, der) {
  await box(page).fill(input);
  await expect(page.getByText(der, { exact: true })).toBeVisible();
}

/** Presses a Share button, and opens the page's new address in another tab. */
export async function shareToNewTab(page, buttonName = "Share") {
  await press(page, buttonName);
  await expect(page.getByText("Link copied")).toBeVisible();
  const tab = await page.context().newPage();
  await tab.goto(page.url());
  return tab;
}

/** Makes the worker loop forever on its next message, so that a test never races the work. */
export function stallWorker(page) {
  return page.workers()[0].evaluate(() =>
    addEventListener("message", () => {
      for (;;);
    }),
  );
}

export async function addDefinitions(page, text) {
  await press(page, "Schemas and names");
  await page.getByLabel("Definitions to add").fill(text);
  await press(page, "Add this text");
}

/** Drops files, given as an object of names and their text or bytes. */
export async function drop(target, files) {
  const dataTransfer = await target.page().evaluateHandle((entries) => {
    const transfer = new DataTransfer();
    for (const [name, content] of entries) transfer.items.add(new File([content], name));
    return transfer;
  }, Object.entries(files));
  await target.dispatchEvent("drop", { dataTransfer });
}
