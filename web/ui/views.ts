import type { Outcome } from "../engine/session.js";
import { oidView } from "./oid-view.js";
import { TableView } from "./table-view.js";
import type { Host, View } from "./view.js";

/** Makes the view for an outcome, with its first rows loaded so that it appears whole. */
export async function createView(outcome: Outcome, host: Host): Promise<View | undefined> {
  const { conversion, description, table } = outcome;
  if (table) return TableView.create(table, host);
  return description && oidView(conversion, description, host);
}
