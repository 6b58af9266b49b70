import { hexCells, jsonEditor, panel } from "./locators.js";
import { box, expect, press } from "./page.js";

export const SHOP = `Shop DEFINITIONS IMPLICIT TAGS ::= BEGIN
Order ::= SEQUENCE { id INTEGER (1..99), express BOOLEAN DEFAULT FALSE, note [0] UTF8String OPTIONAL }
Receipt ::= SEQUENCE { paid BOOLEAN }
sample Order ::= { id 7, note "hi" }
id-shop OBJECT IDENTIFIER ::= { 2 999 5 }
id-order OBJECT IDENTIFIER ::= { id-shop 1 }
END`;

export async function useAsSchema(page, text) {
  await box(page).fill(text);
  await press(page, "Use as schema");
  await expect(panel(page).getByText("Now put bytes into Input")).toBeVisible();
}

/** Puts an Order of SHOP into the input, and changes its id from 7 to 9 in the JSON editor. */
export async function editOrder(page) {
  await box(page).fill("30 03 02 01 07");
  await press(page, "Edit as text");
  await press(page, "JSON");
  await jsonEditor(page).fill('{"id": 9}');
  await expect(hexCells(page)).toHaveText("30 03 02 01 09");
}
