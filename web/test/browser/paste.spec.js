import { generateKeyPairSync } from "node:crypto";
import { truncateSync } from "node:fs";
import { temporaryFile } from "../support/files.js";
import { box, downloaded, expect, expectAccessible, openFile, paste, press, test } from "../support/page.js";
import { certificates, pem, pemBundle } from "../support/samples.js";
import { drop } from "../support/steps.js";

test("a pasted bundle lists its blocks, with the damaged one in its place", async ({ app }) => {
  const [first, second] = certificates(4000).map((der) => pem("CERTIFICATE", der));
  await paste(app, first + second.replace("MII", "M!I") + pem("OID", Buffer.of(6, 1, 42)));
  await expect(app.getByRole("heading", { name: "Certificate" })).toBeVisible();
  const blocks = app.getByRole("group", { name: "Blocks" }).getByRole("button");
  await expect(blocks).toHaveText([/^1\. CERTIFICATE/, /damaged/, "3. OID (3 bytes)"]);
  await expect(app.locator("mark")).toHaveText("!");
  await expectAccessible(app);
  await press(app, "3. OID (3 bytes)");
  await expect(app.getByRole("heading", { name: "1.2", exact: true })).toBeVisible();
});

test("a paste too long for the box is held as a file", async ({ app }) => {
  await paste(app, pemBundle(certificates(500_000)));
  await expect(app.getByText("Pasted text")).toBeVisible();
  await app.getByRole("searchbox", { name: "Search the blocks" }).fill("100.");
  await app.getByRole("button", { name: /^100\. CERTIFICATE/ }).click();
  await expect(app.getByRole("button", { name: /^100\. CERTIFICATE/ })).toHaveAttribute("aria-pressed", "true");
  await expect(app.getByRole("heading", { name: "Certificate" })).toBeVisible();
});

test("a dropped file is read", async ({ app }) => {
  await drop(app.locator("footer"), { "root.cer": new Uint8Array(certificates(1)[0]) });
  await expect(app.getByText("root.cer")).toBeVisible();
  await expect(app.locator(".reading")).toContainText("DER in binary data");
});

test("a file over the limit is refused without being read", async ({ app }) => {
  const path = temporaryFile("huge.der", "");
  truncateSync(path, 5e9);
  await app.locator(".input-tools input").setInputFiles(path);
  await expect(app.getByRole("alert")).toContainText("over the limit of 128 MiB");
});

test("a spreadsheet's downloads keep its columns and line numbers, and open again", async ({ app }) => {
  const sheet = "\ufeffOur OIDs\r\n\r\nOwner;OID\r\n=Müller;2.5.4.3\r\n;\r\n'Lee;1.40\r\n";
  await openFile(app, Buffer.from(sheet, "utf16le"));
  await expect(app.locator(".reading")).toContainText("column 2 of a table with 2 rows");
  const csv = await downloaded(app, "Download CSV");
  const json = await downloaded(app, "Download JSON");
  const rows = "warning,Owner,OID\r\n4,2.5.4.3,2.5.4.3,commonName,0x00000003,06 03 55 04 03,,,'=Müller,2.5.4.3\r\n6,";
  expect(String(csv)).toContain(rows);
  expect(JSON.parse(json).title).toEqual(["Our OIDs"]);
  for (const [button, file] of Object.entries({ "Download CSV": csv, "Download JSON": json })) {
    await press(app, "Clear");
    await expect(app.getByText("Try an example")).toBeVisible();
    await openFile(app, file);
    await expect(app.locator(".reading")).toContainText("a table that oidlab saved");
    expect(String(await downloaded(app, button))).toBe(String(file));
  }
});

test("Find OIDs lists those in a text, and doubts a version number", async ({ app }) => {
  await box(app).fill("agent 1.2.3 sent 1.3.6.1.2.1.1.3.0");
  await press(app, "Find OIDs");
  await expect(app.getByRole("row").nth(1)).toContainText("may be an IPv4 address or a version number");
  await expect(app.getByRole("row").nth(2)).toContainText("sysUpTimeInstance");
});

test("a certificate is found in a Kubernetes secret, in XML and in a mail", async ({ app }) => {
  const [der] = certificates(1);
  const encoded = Buffer.from(der).toString("base64");
  const wrappers = [
    `kind: Secret\ndata:\n  tls.crt: ${Buffer.from(pem("CERTIFICATE", der)).toString("base64")}\n`,
    `<KeyDescriptor use="signing"><ds:X509Certificate>${encoded}</ds:X509Certificate></KeyDescriptor>`,
    `MIME-Version: 1.0\nContent-Transfer-Encoding: base64\n\n${encoded.replace(/.{76}/g, "$&\n")}\n`,
  ];
  for (const wrapper of wrappers) {
    await box(app).fill('import "testing"');
    await expect(app.getByText("Not recognized.")).toBeVisible();
    await box(app).fill(wrapper);
    await expect(app.getByRole("heading", { name: "Certificate" })).toBeVisible();
  }
  await expectAccessible(app);
});

test("an SNMP line's unknown name is marked, and its OID value is not shown instead", async ({ app }) => {
  await box(app).fill("exUnknownID.1590 = OID: .1.3.6.1.4.1.9");
  await expect(app.locator("mark")).toHaveText("exUnknownID");
  await expect(app.getByRole("heading", { name: "1.3.6.1.4.1.9" })).toHaveCount(0);
});

test("Share warns about a key in a variable, an element or a JWK", async ({ app }) => {
  const { privateKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
  const encoded = privateKey.export({ type: "pkcs8", format: "der" }).toString("base64");
  const jwk = JSON.stringify(privateKey.export({ format: "jwk" }));
  for (const text of [`KEY=${encoded}`, `<key>${encoded}</key>`, jwk]) {
    await app.reload();
    await box(app).fill(text);
    await press(app, "Share");
    await expect(app.getByText("holds a private key")).toBeVisible();
    expect(new URL(app.url()).hash).toBe("");
  }
});
