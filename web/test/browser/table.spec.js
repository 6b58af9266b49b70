import { box, downloaded, expect, expectAccessible, openFile, press, test } from "../support/page.js";

test("a bad line does not stop the rest, and downloads hold no formulas", async ({ app }) => {
  await box(app).fill("2.5.4.3\n=1+1\n\n<b>x</b>\u202e\n2.999.3");
  await expect(app.getByText("4 rows, 2 errors")).toBeVisible();
  await expect(app.getByRole("cell", { name: "<b>x</b>\\u{202E}" })).toBeVisible();
  await expect(app.getByRole("row").last()).toContainText("06 03 88 37 03");

  const csv = String(await downloaded(app, "Download CSV")).split("\r\n");
  expect(csv[2]).toMatch(/^2,'=1\+1,/);
  expect(csv[4]).toMatch(/^5,2\.999\.3,2\.999\.3,.*,06 03 88 37 03,/);
  const { rows } = JSON.parse(await downloaded(app, "Download JSON"));
  expect(rows.map(({ line, input }) => [line, input]).slice(0, 2)).toEqual([
    [1, "2.5.4.3"],
    [2, "=1+1"],
  ]);

  await press(app, "2.999.3");
  await expect(app.getByRole("heading", { name: "2.999.3" })).toBeVisible();
  await press(app, "← Back");
  await expect(app.getByRole("button", { name: "2.999.3" })).toBeFocused();
});

test("a long list shows progress, and its errors can be reached", async ({ app }) => {
  const lines = Array.from({ length: 40_000 }, (_, i) => (i === 31_000 ? "1.40" : `2.999.${i}`));
  await openFile(app, lines.join("\n"));
  await expect(app.getByRole("progressbar", { name: "Rows converted" })).toBeVisible();
  await expect(app.getByText("40,000 rows, 1 error")).toBeVisible({ timeout: 60_000 });
  await press(app, "Next error");
  await expect(app.getByRole("row").filter({ hasText: "second arc is 40" })).toContainText("31001");
  expect(await app.getByRole("row").count()).toBeLessThan(150);
  expect(JSON.parse(await downloaded(app, "Download JSON")).rows.at(-1).oid).toBe("2.999.39999");
});

const LONG_OID = `2.999.${"1234567.".repeat(20)}1`;

for (const width of [360, 1366]) {
  test(`at ${width} px a short table wraps, and a long one shows the chosen row whole`, async ({ app }) => {
    const clipped = (selector) =>
      app.locator(selector).evaluateAll((all) => all.filter((e) => e.scrollWidth > e.clientWidth + 1).length);
    await app.setViewportSize({ width, height: 768 });
    await box(app).fill(`${LONG_OID}\n1.40\n2.5.4.3`);
    await expect(app.getByText("3 rows, 1 error")).toBeVisible();
    expect(await clipped(".table-view > .frame-box, .grid [role=cell]")).toBe(0);
    await expectAccessible(app);

    await openFile(app, `${"2.5.4.3\n".repeat(500)}${LONG_OID}`);
    await expect(app.getByText("501 rows, no errors")).toBeVisible();
    await app.locator(".grid").getByRole("rowgroup").press("End");
    await expect(app.locator(".whole-row dd").nth(2)).toHaveText(LONG_OID);
    expect(await clipped(".table-view > .frame-box, .whole-row dd")).toBe(0);
    await expectAccessible(app);
  });
}
