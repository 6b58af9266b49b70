import { expectEmbedded, openElement } from "../support/embedding.js";
import { box, expect, press, test } from "../support/page.js";
import { certificates, fromHex, pem } from "../support/samples.js";

const first = pem("FIRST", fromHex("3003020107"));
const bundle = first + pem("SECOND", fromHex("3003020109"));

const lastRow = (page) => page.getByRole("treeitem").last();

test("Embed carries the chosen block", async ({ app, site }) => {
  await box(app).fill(bundle);
  await app.getByRole("button", { name: /^2\. SECOND/ }).click();
  await expectEmbedded(app, site, (page) => expect(lastRow(page)).toContainText("INTEGER 9"));
});

test("Embed carries the chosen column", async ({ app, site }) => {
  await box(app).fill("old,new\n2.5.4.3,2.5.4.4\n2.5.4.6,2.5.4.7\n");
  await app.getByRole("combobox", { name: "Column" }).selectOption("2");
  await expectEmbedded(app, site, (page) => expect(page.getByRole("table")).toContainText("surname"));
});

test("Embed carries UTF8String", async ({ app, site }) => {
  await box(app).fill("CN=a");
  await press(app, "Force UTF8String");
  await expectEmbedded(app, site, (page) => expect(lastRow(page)).toContainText("UTF8String"));
});

test("Embed carries the chosen structure", async ({ app, site }) => {
  await box(app).fill(pem("CERTIFICATE", certificates(1)[0]));
  await expect(app.getByRole("tree")).toContainText("tbsCertificate");
  await app.getByRole("combobox", { name: "Label as" }).selectOption("none");
  await expectEmbedded(app, site, async (page) => {
    await expect(page.getByRole("tree")).toContainText("SEQUENCE");
    await expect(page.getByRole("tree")).not.toContainText("tbsCertificate");
  });
});

test("an edited block is embedded as the edit, without its number", async ({ page, site }) => {
  const link = new URLSearchParams({ v: 1, input: bundle, block: 2, edit: "SEQUENCE { INTEGER { 11 } }" });
  await page.goto(`${site.url}#${link}`);
  await expectEmbedded(page, site, (shown) => expect(lastRow(shown)).toContainText("INTEGER 11"));
});

test("the block attribute is live, refuses nonsense, and is dropped when the value changes", async ({ page, site }) => {
  await openElement(page, site, `<oid-lab block="1">${bundle}</oid-lab>`);
  const setBlock = (text) => page.locator("oid-lab").evaluate((lab, value) => lab.setAttribute("block", value), text);
  await expect(lastRow(page)).toContainText("INTEGER 7");
  await setBlock("second");
  await expect(page.locator("[part=problems]")).toContainText(/block must be a whole number/i);
  await setBlock("2");
  await expect(lastRow(page)).toContainText("INTEGER 9");
  await box(page).fill(pem("OTHER", fromHex("30060201050101ff")) + first);
  await expect(lastRow(page)).toContainText("BOOLEAN");
});

test("the inline form takes the options too", async ({ page, site }) => {
  await openElement(page, site, "<oid-lab inline utf8>CN=a</oid-lab>");
  await page.locator("oid-lab .term").hover();
  await expect(page.getByRole("tooltip")).toContainText("55 04 03 0C 01 61");
});
