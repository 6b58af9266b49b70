import type { Diagnostic } from "../api/types.js";
import type { Outcome } from "../engine/session.js";
import { directoryView, prefixTableView } from "./directory-view.js";
import { ModuleView } from "./module-view.js";
import { ndsView } from "./nds-view.js";
import { oidView } from "./oid-view.js";
import { StructureView } from "./structure/structure-view.js";
import { TableView } from "./table-view.js";
import type { Host, View } from "./view.js";

/** Makes the view for an outcome, with its first rows loaded so that it appears whole. */
export async function createView(outcome: Outcome, host: Host): Promise<View | undefined> {
  const view = await createConversionView(outcome, host);
  return outcome.module ? ModuleView.create(outcome.module, view, host) : view;
}

/** The conversion's findings, without those that its view lists itself. */
export function inputFindings({ conversion, structure, module }: Outcome): Diagnostic[] {
  if (structure) return conversion.diagnostics.filter((finding) => finding.in !== "bytes");
  if (module && conversion.kind === "schema") return [];
  return conversion.diagnostics;
}

async function createConversionView(outcome: Outcome, host: Host): Promise<View | undefined> {
  const { conversion, description, table, structure } = outcome;
  if (table) return TableView.create(table, host);
  if (structure) return StructureView.create(structure, host, { conversion });
  if (conversion.words) return directoryView(conversion, conversion.words, host);
  if (conversion.prefixTableText)
    return prefixTableView(await host.engine.call("readPrefixTable", conversion.prefixTableText), host);
  if (conversion.kind === "nds-name" && conversion.name) return ndsView(conversion.name, host);
  return description && oidView(conversion, description, outcome.children ?? [], host);
}
