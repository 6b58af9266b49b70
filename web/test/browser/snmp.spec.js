import { readTestData } from "../support/files.js";
import { box, expect, expectAccessible, test } from "../support/page.js";
import { addDefinitions } from "../support/steps.js";

const TEST_LINE = "1.3.6.1.4.1.8072.1.3.2.3.1.1.4.116.101.115.116";

test("an instance shows its module, syntax and index, with a colour for each part", async ({ app }) => {
  await box(app).fill('TCP-MIB::tcpListenerProcess.ipv4."192.0.2.1".22 = Gauge32: 7');
  const heading = app.getByRole("heading", { name: "1.3.6.1.2.1.6.20.1.4.1.4.192.0.2.1.22" });
  await expect(heading).toBeVisible();
  await expect(app.locator(".oid-name")).toHaveText('tcpListenerProcess.ipv4."192.0.2.1".22');
  await expect(app.locator(".snmp-object dd code").first()).toHaveText("TCP-MIB");
  await expect(app.locator(".snmp-object")).toContainText("Unsigned32");
  const parts = app.getByRole("list", { name: "The index, part by part" }).getByRole("listitem");
  await expect(parts).toHaveText([
    "tcpListenerLocalAddressType ipv4",
    "tcpListenerLocalAddress 192.0.2.1",
    "tcpListenerLocalPort 22",
  ]);
  await expect(heading.locator(".c1")).toHaveText(["4", "192", "0", "2", "1"]);
  await parts.last().focus();
  await expect(heading.locator(".lit")).toHaveText(["22"]);
  await expectAccessible(app);
  await app.setViewportSize({ width: 360, height: 800 });
  expect(await app.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
});

test("a walk has a row for each variable, named in words", async ({ app }) => {
  await box(app).fill(`.${TEST_LINE} = STRING: "one\n2.5.4.3"\n.1.3.6.1.2.1.1.5.0 = STRING: "b"`);
  await expect(app.getByRole("cell", { name: 'nsExtendOutput1Line."test"' })).toBeVisible();
  await expect(app.getByRole("cell", { name: "sysName.0" })).toBeVisible();
  await expect(app.getByRole("cell", { name: "commonName" })).toHaveCount(0);
});

test("a loaded MIB gives the object's description", async ({ app }) => {
  await box(app).fill("1.3.6.1.4.1.32473.7.1.1.1.1.4.192.0.2.1.22");
  await addDefinitions(app, String(readTestData("mibs/EXAMPLE-INDEX-MIB.txt")));
  await expect(app.locator(".oid-name")).toHaveText('exPeerState.ipv4."192.0.2.1".22');
  await expect(app.getByRole("group", { name: "Description" }).locator("p")).toHaveText([
    "How the peer is doing, as a number.",
    "Zero is <b>well</b>.",
  ]);
  await expectAccessible(app);
});
