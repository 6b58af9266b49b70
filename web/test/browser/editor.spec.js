import { selected } from "../support/locators.js";
import { box, expect, expectAccessible, press, test } from "../support/page.js";

test("the tree follows the cursor in DER ASCII, and an error has its line marked", async ({ app }) => {
  await box(app).fill("30 06 02 01 07 02 01 09");
  await press(app, "Edit as text");
  const text = app.getByRole("textbox", { name: "DER ASCII text" });
  await text.fill('SEQUENCE {\n  UTF8String { "😀😀😀😀😀😀😀😀" }\n  INTEGER { 77 }\n  INTEGER { 99 }\n}');
  await expect(app.locator(".line-numbers span")).toHaveText(["1", "2", "3", "4", "5"]);
  await text.press("ArrowUp");
  await expect(selected(app)).toContainText("99");
  await text.press("ArrowUp");
  await expect(selected(app)).toContainText("77");
  await expect(text).toBeFocused();

  await text.fill(`${"NULL {}\n".repeat(499)}oops`);
  await app.locator(".editor-status button").click();
  await expect(app.locator(".line-numbers .faulty")).toHaveText("500");
  await expect(app.locator(".text-marks mark")).toHaveText("oops");
  const [number, mark] = await Promise.all([".faulty", ".text-marks mark"].map((s) => app.locator(s).boundingBox()));
  expect(Math.abs(number.y - mark.y)).toBeLessThan(5);
  await expectAccessible(app);
});

test("the tree follows the cursor in JSON", async ({ app }) => {
  await app.getByRole("button", { name: "Your own ASN.1 module" }).click();
  const text = app.getByRole("textbox", { name: "JSON text" });
  await text.press("ControlOrMeta+Home");
  await text.press("ArrowDown");
  await expect(selected(app)).toContainText("42");
  await text.press("ArrowDown");
  await expect(selected(app)).toContainText("express");
});
