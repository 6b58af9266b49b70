import { box, chooseFile, downloaded, expect, expectAccessible, press, test } from "../support/page.js";
import { shareToNewTab } from "../support/steps.js";

const LDIF = "dn: CN=Schema\nprefixMap:: AQAAAA8AAAAsAQMAiDeB\n"; // Index 300 is 2.999:0x81.

test("an ATTRTYP's words are linked to the prefix row and the OID's bytes", async ({ app }) => {
  await box(app).fill("ATTk589914");
  await expect(app.getByRole("heading", { name: "0x0009005A" })).toBeVisible();
  await expect(app.getByText("2.5.5.10 String(Octet)")).toBeVisible();
  await app.getByText("upper word: index 9").hover();
  const lit = app.locator(".lit:not(.step)");
  await expect(lit).toHaveText(["0009", "2A 86 48 86 F7 14 01 04", "0009  1.2.840.113556.1.4"]);
  await app.getByText("lower word: 90").hover();
  await expect(lit).toHaveText(["005A", "5A"]);
});

test("a table is loaded, edited, exported and shared", async ({ app }) => {
  await box(app).fill("0x012c8001");
  await expect(app.getByText("load that forest's table")).toBeVisible();
  await chooseFile(app.locator(".prefix-panel input[type=file]"), "a.ldif", LDIF, "text/plain");
  await expect(app.getByRole("button", { name: "2.999.16385" })).toBeVisible();
  await expect(app.getByText("only beside this table")).toBeVisible();
  await expect(app.locator(".prefix-row.marked")).toBeInViewport();
  expect((await downloaded(app, "Windows value")).toString("base64")).toBe("AQAAAA8AAAAsAQMAiDeB");

  await press(app, "Edit");
  await app.getByLabel("Prefix table text").fill("300:2.998:0x81\n300:2.5");
  await press(app, "Apply");
  await expect(app.getByText("Line 2, column 1: index 300 has both")).toBeVisible();
  await expectAccessible(app);
  await app.getByLabel("Prefix table text").fill("300:2.998:0x81");
  await press(app, "Apply");
  await expect(app.getByRole("button", { name: "2.998.16385" })).toBeVisible();

  await box(app).fill("0x012c8001\nATTm19693570");
  await expect(app.getByRole("button", { name: "2.998.16386" })).toBeVisible();
  const other = await shareToNewTab(app);
  await expect(other.getByRole("button", { name: "2.998.16386" })).toBeVisible();
});

test("a table given as the input can be put to use", async ({ app }) => {
  await box(app).fill(LDIF);
  await press(app, "Use this table");
  await expect(app.getByText("now in use")).toBeVisible();
  await box(app).fill("2.999.16385");
  await expect(app.getByRole("button", { name: "0x012C8001", exact: true })).toBeVisible();
});

test("the OID view has ATTRTYP and NDS rows, and adds a prefix on request", async ({ app }) => {
  await box(app).fill("2.16.840.1.113719.1.1.4.1.2");
  await expect(app.getByText("28:14")).toBeVisible();
  await press(app, "Add the prefix");
  await expect(app.getByText("only beside this table")).toBeVisible();
  await app.getByRole("button", { name: /^0x[0-7][0-9A-F]{3}0002$/ }).click();
  await expect(app.locator(".prefix-row.marked")).toContainText("2.16.840.1.113719.1.1.4.1");
});

const SCHEMA_CSV = `#TYPE Selected.Microsoft.ActiveDirectory.Management.ADObject\r
"attributeSyntax";"attributeID";"lDAPDisplayName";"msDS-IntId"\r
"2.5.5.12";"2.999.21";"exBadge";"-1977930691"\r
`;

test("an msDS-IntId says what to load, and then resolves in the Directory and Table views", async ({ app }) => {
  await box(app).fill("ATTm-1977930691");
  await expect(app.getByText("load that forest's schema as names")).toBeVisible();
  await expect(app.getByText("ldifde -f")).toBeVisible();
  await expectAccessible(app);
  const utf16 = Buffer.from(`\ufeff${SCHEMA_CSV}`, "utf16le");
  await chooseFile(app.locator(".directory-view input[type=file]"), "schema.csv", utf16, "text/csv");
  await expect(app.locator(".oid-name")).toHaveText("exBadge");
  await expect(app.getByRole("button", { name: "2.999.21", exact: true })).toBeVisible();
  await expectAccessible(app);

  await box(app).fill("0x8A1B2C3D\n589914\n0x8A1B2C3E");
  await expect(app.getByRole("row", { name: /2\.999\.21/ })).toContainText("exBadge");
  await expect(app.getByRole("row", { name: /0x8A1B2C3E/ })).toContainText("load that forest's schema");
  await press(app, "Remove schema.csv");
  await expect(app.getByRole("row", { name: /0x8A1B2C3D/ })).toContainText("load that forest's schema");
});

test("an NDS name leads to an OID and its ASN.1 ID", async ({ app }) => {
  await app.getByRole("button", { name: "An NDS schema name" }).click();
  await press(app, "Try 2.16.840.1.113719.2.1");
  await expect(app.getByRole("button", { name: "2.16.840.1.113719.2.1.1.1" })).toBeVisible();
  await expect(app.getByText("06 0B 60 86 48 01 86 F8 37 02 01 01 01 00 00")).toBeVisible();
  await expectAccessible(app);

  await app.getByLabel("OID of the prefix").fill("2.16.840.1.113719.1.1");
  await app.getByLabel("Branch").selectOption("4.1");
  await app.getByLabel("Number").fill("2");
  await expect(app.getByText("28:14")).toBeVisible();
  await box(app).fill("NDS:Gadget");
  await expect(app.getByRole("heading", { name: "NDS:Gadget" })).toBeVisible();
  await expect(app.getByRole("button", { name: "2.16.840.1.113719.1.1.4.1.2" })).toBeVisible();

  await app.getByLabel("Number").fill("x");
  await expect(app.getByText("The number must be a whole one")).toBeVisible();
  await app.getByLabel("Number").fill("2");
  await app.getByLabel("OID of the prefix").fill("2.999");
  await expect(app.getByText("NDS needs a second arc under 40")).toBeVisible();
  await expectAccessible(app);
  await box(app).fill("NineChars:Widget");
  await expect(app.getByLabel("Branch")).toBeHidden();
});
