import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { temporaryFolder } from "../support/files.js";
import { box, expect, press, test } from "../support/page.js";
import { revocationList } from "../support/samples.js";

function chooseLargeFile(page) {
  const path = join(temporaryFolder(), "large.crl");
  writeFileSync(path, revocationList(50e6));
  return page.locator(".input-tools input").setInputFiles(path);
}

/** Keeps the worker busy with its next message for good, so that a test never races the work. */
function stallWorker(page) {
  return page.workers()[0].evaluate(() =>
    addEventListener("message", () => {
      for (;;);
    }),
  );
}

test("a large file shows progress, can be cancelled, and opens when read again", async ({ app }) => {
  await box(app).fill("1.2");
  await expect(app.getByText("06 01 2A", { exact: true })).toBeVisible();
  await stallWorker(app);
  await chooseLargeFile(app);
  await expect(app.getByRole("progressbar")).toBeVisible();
  await press(app, "Cancel");
  await expect(app.getByText("large.crl")).toBeVisible();
  await expect(app.getByText("06 01 2A", { exact: true })).toBeHidden();
  await press(app, "Read again");
  await expect(app.getByRole("heading", { name: "CertificateList" })).toBeVisible({ timeout: 60_000 });
  await app.getByRole("tree").press("End");
  await expect(app.getByRole("treeitem", { selected: true })).toContainText("signatureValue");
});

test("newer input does not wait for slow work, which never shows", async ({ app }) => {
  await box(app).fill("1.2");
  await expect(app.getByText("06 01 2A", { exact: true })).toBeVisible();
  await stallWorker(app);
  await chooseLargeFile(app);
  await box(app).fill("2.5.4.3");
  await expect(app.getByText("06 03 55 04 03", { exact: true })).toBeVisible();
  await expect.poll(() => app.workers().length).toBe(1);
  await expect(app.getByRole("tree")).toHaveCount(0);
});

for (const [death, kill] of [
  ["throws", () => setTimeout(() => reportError(new Error("dead")))],
  ["ends silently", () => setTimeout(() => close())],
]) {
  test(`when the worker ${death}, another starts with the user's input and names`, async ({ app }) => {
    await press(app, "Schemas and names");
    await app.getByLabel("Definitions to add").fill("2.999.12,widget");
    await press(app, "Add this text");
    await box(app).fill("2.999.1");
    await expect(app.locator(".oid-name")).toHaveText("example.1");
    const [worker] = app.workers();
    await Promise.all([worker.waitForEvent("close"), worker.evaluate(kill)]);
    await box(app).press("End");
    await box(app).press("2");
    await expect(app.locator(".oid-name")).toHaveText("widget");
  });
}
