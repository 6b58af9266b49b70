import { box, expect, press } from "./page.js";

export const SHOP = `Shop DEFINITIONS IMPLICIT TAGS ::= BEGIN
Order ::= SEQUENCE { id INTEGER (1..99), express BOOLEAN DEFAULT FALSE, note [0] UTF8String OPTIONAL }
Receipt ::= SEQUENCE { paid BOOLEAN }
sample Order ::= { id 7, note "hi" }
id-shop OBJECT IDENTIFIER ::= { 2 999 5 }
id-order OBJECT IDENTIFIER ::= { id-shop 1 }
END`;

export const hexCells = (page) => page.locator(".hex-cells");
export const jsonEditor = (page) => page.getByRole("textbox", { name: "JSON text" });
export const definition = (page, name) => page.getByRole("listbox").getByRole("option").filter({ hasText: name });
export const panel = (page) => page.getByRole("region", { name: "Schemas and names" });

export async function useAsSchema(page, text) {
  await box(page).fill(text);
  await press(page, "Use as schema");
  await expect(panel(page).getByText("Now put bytes into Input")).toBeVisible();
}

export const loaded = (page) => page.getByRole("list", { name: "Loaded" }).locator("> li");

export async function drop(target, files) {
  const dataTransfer = await target.page().evaluateHandle((entries) => {
    const transfer = new DataTransfer();
    for (const [name, text] of entries) transfer.items.add(new File([text], name));
    return transfer;
  }, Object.entries(files));
  await target.dispatchEvent("drop", { dataTransfer });
}
