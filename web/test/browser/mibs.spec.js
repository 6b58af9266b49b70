import { loaded, panel } from "../support/locators.js";
import { box, expect, expectAccessible, press, test } from "../support/page.js";
import { drop } from "../support/steps.js";

const ROOT_MIB = `EX-ROOT-MIB DEFINITIONS ::= BEGIN
IMPORTS enterprises FROM SNMPv2-SMI;
exRoot OBJECT IDENTIFIER ::= { enterprises 32473 }
exProducts OBJECT IDENTIFIER ::= { exRoot 1 }
END`;

const productMib = (n) => `EX-P${n}-MIB DEFINITIONS ::= BEGIN
IMPORTS OBJECT-TYPE FROM SNMPv2-SMI exProducts FROM EX-ROOT-MIB;
Level ::= INTEGER (0..9)
exP${n} OBJECT IDENTIFIER ::= { exProducts ${n} }
exP${n}Level OBJECT-TYPE SYNTAX Level MAX-ACCESS read-only STATUS current DESCRIPTION "A level." ::= { exP${n} 1 }
END`;

const OID = "1.3.6.1.4.1.32473.1";
const LDAP = `attributetype ( ${OID} name 'exBadge' )\nobjectclass ( 1.3.6.1.4.1.32473.2 name 'exRoom' )`;
const LDIF = `dn: CN=a\nlDAPDisplayName:: ZXhEZXNr\nattributeID: ${OID}\n\ndn: CN=b\ncn: b\ngovernsID: 2.999.2\n`;
const CSV = `attributeSyntax,attributeID,lDAPDisplayName\n2.5.5.9,${OID},exFloor\n2.5.5.9,2.999.2,exWing\n`;

for (const [form, text, name] of [
  ["a MIB", ROOT_MIB, "exProducts"],
  ["an LDAP schema", LDAP, "exBadge"],
  ["an export in LDIF", LDIF, "exDesk"],
  ["an export in CSV", CSV, "exFloor"],
]) {
  test(`${form} in Input shows its definitions, and one click makes them names`, async ({ app }) => {
    await box(app).fill(text);
    await expect(app.getByRole("row", { name: /1\.3\.6\.1\.4\.1\.32473\.1/ })).toContainText(name);
    await expectAccessible(app);
    await press(app, "Use as names");
    await expect(panel(app).getByText(/^Added (1 MIB|2 names). Now put an OID or a name/)).toBeVisible();
    await app.keyboard.insertText(OID);
    await expect(app.locator(".oid-name")).toHaveText(name);
    await expect(app.getByRole("button", { name: "Use as names" })).toBeHidden();
  });
}

test("400 MIBs wait for their import, resolve when it arrives, and give no types", async ({ app }) => {
  await box(app).fill("1.3.6.1.4.1.32473.1.399.1");
  await press(app, "Schemas and names");
  await drop(panel(app), Object.fromEntries(Array.from({ length: 400 }, (_, n) => [`p${n}.mib`, productMib(n)])));
  await expect(panel(app).locator(".missing code")).toHaveText("EX-ROOT-MIB");
  await expect(panel(app).getByText("Added 400 MIBs.")).toBeVisible();
  await expect(panel(app).getByText("Showing 50 of 400 items")).toBeVisible();
  await expectAccessible(app);

  await drop(panel(app), { "root.mib": ROOT_MIB });
  await expect(panel(app).locator(".missing")).toBeHidden();
  await expect(app.locator(".oid-name")).toHaveText("exP399Level");
  await app.getByLabel("Find a loaded item").fill("ex-p399");
  await expect(loaded(app)).toHaveText(["p399.mibMIBRemove"]);

  await app.getByLabel("Find a loaded item").fill("root");
  await press(app, "Remove root.mib");
  await expect(panel(app).locator(".missing code")).toHaveText("EX-ROOT-MIB");
  await expect(app.locator(".oid-name")).not.toHaveText("exP399Level");
});

test("a newer text of a MIB replaces the older, and a MIB without OIDs is kept", async ({ app }) => {
  await press(app, "Schemas and names");
  const conventions = "EX-TC DEFINITIONS ::= BEGIN IMPORTS Gauge32 FROM SNMPv2-SMI;\n";
  const convention = 'Load ::= TEXTUAL-CONVENTION STATUS current DESCRIPTION "A load." SYNTAX Gauge32 END';
  await drop(panel(app), { "old.mib": ROOT_MIB, "tc.mib": conventions + convention });
  await expect(loaded(app)).toHaveCount(2);
  await drop(panel(app), { "new.mib": ROOT_MIB.replace("exRoot 1", "exRoot 2") });
  await expect(loaded(app)).toHaveText([/tc\.mibMIB/, /new\.mibMIB/]);
});

test("an export that lacks its OIDs says so", async ({ app }) => {
  await press(app, "Schemas and names");
  await drop(panel(app), { "schema.csv": "lDAPDisplayName,attributeSyntax,msDS-IntId\nexA,2.5.5.9,-1977930691\n" });
  await expect(panel(app).getByText("has no attributeID or governsID")).toBeVisible();
});

test("the snmpwalk example is read whole", async ({ app }) => {
  await app.getByRole("button", { name: "The output of snmpwalk" }).click();
  const listener = app.getByRole("row", { name: /tcpListenerProcess/ });
  await expect(listener).toContainText("1.3.6.1.2.1.6.20.1.4.1.4.192.0.2.1.22");
  await expect(app.getByRole("row", { name: /nsExtend/ })).toContainText("8072.1.3.2.3.1.1.4.116.101.115.116");
});
