import { randomBytes } from "node:crypto";
import { expectEmbedded, openElement } from "../support/embedding.js";
import { definition, hexCells, jsonEditor } from "../support/locators.js";
import { editOrder, SHOP, useAsSchema } from "../support/modules.js";
import { box, expect, press, test } from "../support/page.js";

async function sharedFields(page) {
  await press(page, "Share");
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();
  return new URLSearchParams(new URL(link).hash.slice(1));
}

test("Share carries a long schema and a JSON edit as version 2, and an OID as version 1", async ({ app, context }) => {
  await useAsSchema(app, `-- ${"a long comment ".repeat(3000)}\n${SHOP}`);
  await editOrder(app);
  expect((await sharedFields(app)).get("v")).toBe("2");
  const other = await context.newPage();
  await other.goto(app.url());
  await expect(jsonEditor(other)).toHaveValue('{"id": 9}');
  await expect(other.getByRole("treeitem").last()).toContainText("id INTEGER 9");
  await expect(other.getByRole("button", { name: "Schemas and names (1)" })).toBeVisible();
  expect(other.url()).toBe(app.url());
  await other.goto(app.url().slice(0, -60));
  await expect(other.getByText("This link is damaged")).toBeVisible();

  await box(app).fill("2.5.4.3");
  expect(String(await sharedFields(app))).toBe("v=1&size=7&input=2.5.4.3");
});

test("a schema that is too long for a link is left out only if the bytes do not need it", async ({ app }) => {
  await useAsSchema(app, `-- ${randomBytes(40_000).toString("hex")}\n${SHOP}`);
  await box(app).fill("30 03 02 01 07");
  await press(app, "Share");
  await expect(app.getByText("with its schema is too long for a link")).toBeVisible();
  await box(app).fill("31 02 05 00");
  expect((await sharedFields(app)).get("v")).toBe("1");
  await expect(app.getByText("was left out")).toBeVisible();
});

test("Share sees a key that is written as JSON", async ({ app }) => {
  await box(app).fill("Mine ::= SEQUENCE { v INTEGER, k OCTET STRING, c [0] EXPLICIT OBJECT IDENTIFIER }");
  await definition(app, "Mine").click();
  const key = JSON.stringify({ v: 1, k: "A5".repeat(32), c: "1.2.840.10045.3.1.7" });
  const cases = { "holds a private key. Whoever": key, "cannot tell whether": key.slice(0, -1) };
  for (const [warning, json] of Object.entries(cases)) {
    await jsonEditor(app).fill(json);
    await press(app, "Share");
    await expect(app.getByText(warning)).toBeVisible();
    expect(new URL(app.url()).hash).toBe("");
  }
});

test("Embed carries the schema and a JSON edit", async ({ app, site }) => {
  await useAsSchema(app, SHOP);
  await editOrder(app);
  await expectEmbedded(app, site, (page) => expect(page.getByRole("treeitem").last()).toContainText("id INTEGER 9"));
});

test("Embed carries a module with its chosen value", async ({ app, site }) => {
  await box(app).fill(SHOP);
  await definition(app, "sample").click();
  await expectEmbedded(app, site, (page) => expect(hexCells(page)).toHaveText("30 07 02 01 07 80 02 68 69"));
});

test("the schema attribute is live, and outlasts the value", async ({ page, site }) => {
  await openElement(page, site, '<oid-lab value="3003020107" schema="Ping ::= SEQUENCE { n INTEGER }"></oid-lab>');
  await expect(page.getByRole("treeitem").last()).toContainText("n INTEGER 7");
  await page.locator("oid-lab").evaluate((lab) => lab.setAttribute("schema", "Pong ::= SEQUENCE { m INTEGER }"));
  await expect(page.getByRole("heading", { name: "Pong" })).toBeVisible();
  await box(page).fill("30 04 02 02 01 00");
  await expect(page.getByRole("treeitem").last()).toContainText("m INTEGER 256");
});
