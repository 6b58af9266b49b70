import { temporaryFile } from "../support/files.js";
import { selected } from "../support/locators.js";
import { box, expect, press, test } from "../support/page.js";
import { revocationList } from "../support/samples.js";
import { addDefinitions, expectDer, expectName, stallWorker } from "../support/steps.js";

function chooseLargeFile(page) {
  const path = temporaryFile("large.crl", revocationList(50e6));
  return page.locator(".input-tools input").setInputFiles(path);
}

test("a large file shows progress, can be cancelled, and opens when read again", async ({ app }) => {
  await expectDer(app, "1.2", "06 01 2A");
  await stallWorker(app);
  await chooseLargeFile(app);
  await expect(app.getByRole("progressbar")).toBeVisible();
  await press(app, "Cancel");
  await expect(app.getByText("large.crl")).toBeVisible();
  await expect(app.getByText("06 01 2A", { exact: true })).toBeHidden();
  await press(app, "Read again");
  await expect(app.getByRole("heading", { name: "CertificateList" })).toBeVisible({ timeout: 60_000 });
  await app.getByRole("tree").press("End");
  await expect(selected(app)).toContainText("signatureValue");
});

test("newer input does not wait for slow work, which never shows", async ({ app }) => {
  await expectDer(app, "1.2", "06 01 2A");
  await stallWorker(app);
  await chooseLargeFile(app);
  await expectDer(app, "2.5.4.3", "06 03 55 04 03");
  await expect.poll(() => app.workers().length).toBe(1);
  await expect(app.getByRole("tree")).toHaveCount(0);
});

for (const [death, kill] of [
  ["throws", () => setTimeout(() => reportError(new Error("dead")))],
  ["ends silently", () => setTimeout(() => close())],
]) {
  test(`when the worker ${death}, another starts with the user's input and names`, async ({ app }) => {
    await addDefinitions(app, "2.999.12,widget");
    await expectName(app, "2.999.1", "example.1");
    const [worker] = app.workers();
    await Promise.all([worker.waitForEvent("close"), worker.evaluate(kill)]);
    await box(app).press("End");
    await box(app).press("2");
    await expect(app.locator(".oid-name")).toHaveText("widget");
  });
}
