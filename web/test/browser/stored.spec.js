import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../support/files.js";
import { box, expect, openFile, test } from "../support/page.js";

// What users have stored must open in every later release. Add to testdata/stored; never change it.

const stored = (name) => readFileSync(join(root, "testdata/stored", name));

for (const version of [1, 2]) {
  test(`share links of version ${version} open`, async ({ page, site }) => {
    for (const line of String(stored(`links-v${version}.tsv`))
      .trim()
      .split("\n")) {
      const [fragment, shown] = line.split("\t");
      await page.goto(site.url + fragment);
      await expect(page.locator(".stage")).toContainText(shown);
    }
  });
}

test("downloads of version 1 open", async ({ app }) => {
  for (const [name, shown] of [
    ["table-v1.csv", "2.999.16385"],
    ["table-v1.json", "2.999.16385"],
    ["document-v1.json", "INTEGER 7"],
    ["prefix-table-v1.json", "012C  2.999:0x81"],
  ]) {
    await box(app).fill("1.2");
    await expect(app.getByText("06 01 2A", { exact: true })).toBeVisible();
    await openFile(app, stored(name));
    await expect(app.locator(".stage")).toContainText(shown);
  }
});
