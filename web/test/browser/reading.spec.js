import { hexCells, selected, treeItems } from "../support/locators.js";
import { box, clipboard, expect, expectAccessible, openFile, paste, press, test } from "../support/page.js";
import { needsPublic, readPublic } from "../support/public.js";
import { certificates, fromHex, pem, revocationList, wrap } from "../support/samples.js";

test.use({ viewport: { width: 1366, height: 768 } });

const LETS_ENCRYPT = "asn1js-examples/letsencrypt-x3.cer";
const row = (page, hasText) => treeItems(page).filter({ hasText });
const sizeOf = (locator) => locator.boundingBox();

async function openExample(page) {
  const examples = page.getByRole("button", { name: /^A certificate/ });
  await examples.first().click();
  await expect(row(page, "tbsCertificate")).toBeVisible();
}

for (const [how, give] of [
  ["pasted", (page) => paste(page, String(readPublic(LETS_ENCRYPT)))],
  ["opened", (page) => openFile(page, readPublic(LETS_ENCRYPT))],
]) {
  test(`a certificate that is ${how} is on a laptop's first screen`, async ({ app }) => {
    test.skip(Boolean(needsPublic.skip), needsPublic.skip);
    await give(app);
    // As `openssl x509 -text` has them.
    for (const words of [
      /^▸subject .*CN=Let's Encrypt Authority X3/,
      /2016-03-17 16:40:46.*2021-03-17 16:40:46/,
      /basicConstraints.*CA, path length 0/,
      /keyUsage.*digitalSignature/,
      /authorityInfoAccess.*isrg\.trustid\.ocsp/,
      /authorityKeyIdentifier.*c4a7b1a4/,
      "certificatePolicies",
      /cRLDistributionPoints.*DSTROOTCAX3CRL/,
      /subjectKeyIdentifier.*a84a6a63/,
    ]) {
      await expect(row(app, words)).toBeInViewport({ ratio: 0.99 });
    }
    expect(await app.evaluate(() => document.documentElement.scrollHeight)).toBe(768);
  });
}

test("the view fills a large window, and a phone drops types before values", async ({ app }) => {
  await app.setViewportSize({ width: 1920, height: 1080 });
  await openExample(app);
  const { y, width, height } = await sizeOf(app.locator(".panes"));
  expect(width).toBeGreaterThan(1850);
  expect(y + height).toBeGreaterThan(1030);
  const key = row(app, "subjectPublicKeyInfo");
  const type = key.getByText("SubjectPublicKeyInfo", { exact: true });
  expect((await sizeOf(key.locator(".value"))).x).toBeLessThan((await sizeOf(type)).x);
  await expectAccessible(app);
  await app.setViewportSize({ width: 360, height: 1080 });
  await expect(key.locator(".value")).toBeInViewport({ ratio: 0.9 });
  await expect(type).not.toBeInViewport();
});

test("a long input shrinks, opens on focus, and lets a click land as it shrinks", async ({ app }) => {
  await paste(app, pem("CERTIFICATE", certificates(1)[0]));
  await expect(row(app, "tbsCertificate")).toBeVisible();
  await expect(box(app)).toHaveAttribute("rows", "3");
  await box(app).click();
  await expect(box(app)).toHaveAttribute("rows", "12");
  await row(app, "serialNumber").first().click({ delay: 100 });
  await expect(selected(app)).toContainText("serialNumber");
  await expect(box(app)).toHaveAttribute("rows", "3");
  await box(app).focus();
  await expect(box(app)).toHaveAttribute("rows", "12");
  await app.keyboard.press("Tab");
  await expect(box(app)).toHaveAttribute("rows", "3");
});

test("panes are resized by pointer and keyboard, and the hex stays hidden for the next input", async ({ app }) => {
  await openExample(app);
  const treeWidth = async () => (await sizeOf(app.getByRole("tree"))).width;
  const before = await treeWidth();
  const bar = app.getByRole("separator", { name: "Resize the hex" });
  const { x, y } = await sizeOf(bar);
  await app.mouse.move(x, y + 50);
  await app.mouse.down();
  await app.mouse.move(x + 150, y + 50);
  await app.mouse.up();
  expect(Math.abs((await treeWidth()) - before - 150)).toBeLessThan(4);
  await expect(hexCells(app).first()).toHaveText("30 82 01 D9 30 82 01 7F");
  await bar.press("Enter");
  expect(await treeWidth()).toBe(before);
  await bar.press("ArrowLeft");
  expect(await treeWidth()).toBeLessThan(before);
  const { height } = await sizeOf(app.locator(".details"));
  await app.getByRole("separator", { name: "Resize the details" }).press("ArrowUp");
  expect((await sizeOf(app.locator(".details"))).height).toBeGreaterThan(height);

  await press(app, "Hide hex");
  await box(app).fill("30 03 02 01 07");
  await expect(treeItems(app)).toHaveCount(2);
  expect(await treeWidth()).toBeGreaterThan(1300);
  await press(app, "Show hex");
  await expect(hexCells(app)).toBeVisible();
});

test("one control opens or folds all, and keys, search and the hex open what they need", async ({ app }) => {
  await openExample(app);
  await press(app, "Open all");
  await expect(app.getByRole("treeitem", { expanded: false })).toHaveCount(0);
  await press(app, "Fold all");
  await expect(treeItems(app)).toHaveCount(4);
  await app.getByRole("tree").focus();
  for (const key of ["ArrowDown", "ArrowRight", "ArrowDown", "ArrowDown"]) await app.keyboard.press(key);
  await expect(selected(app)).toContainText("serialNumber");

  await app.getByRole("searchbox").fill("notAfter");
  await expect(selected(app)).toContainText("notAfter");
  await press(app, "Copy path");
  await expect.poll(() => clipboard(app)).toBe("tbsCertificate.validity.notAfter");
  await app.locator('.hex-cells[data-offset="0"]').click({ position: { x: 12.5 * 3 * 7.5, y: 10 } });
  await expect(selected(app)).toContainText(/INTEGER.*2/);
});

test("no fold hides an error", async ({ app }) => {
  const [certificate] = certificates(1);
  const countryName = certificate.indexOf(fromHex("0603550406"));
  certificate[countryName + 4] = 0x86;
  await openFile(app, certificate);
  await expect(app.getByRole("heading", { name: "Certificate" })).toBeVisible();
  await expect(app.locator(".tree-row.error")).toContainText("OBJECT IDENTIFIER");
  await expect(row(app, "validity")).toHaveAttribute("aria-expanded", "false");
});

test("a CRL's long list is folded, and opens to one row for each entry", async ({ app }) => {
  await openFile(app, revocationList(3600));
  await expect(row(app, "revokedCertificates")).toContainText("100 items");
  await row(app, "revokedCertificates").locator(".twisty").click();
  await expect(row(app, "keyCompromise").first()).toHaveAttribute("aria-expanded", "false");
});

test("an SNMP response shows a row for each binding", async ({ app }) => {
  const sysServices = fromHex("06082b06010201010700");
  const bindings = Array.from({ length: 30 }, (_, i) => wrap(0x30, sysServices, wrap(2, Buffer.of(i))));
  const response = wrap(0xa2, fromHex("020101020100020100"), wrap(0x30, bindings));
  await openFile(app, wrap(0x30, fromHex("020101"), wrap(4, Buffer.from("public")), response));
  await expect(row(app, /sysServices.* = .*3/).first()).toHaveAttribute("aria-expanded", "false");
});

test("a value that is cut can be read whole", async ({ app }) => {
  await openFile(app, wrap(0x0c, Buffer.from(`${"word ".repeat(1000)}the end`)));
  await press(app, "Show the whole value");
  await expect(app.locator(".details")).toContainText("word the end");
});
