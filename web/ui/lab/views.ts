import type { Outcome } from "../../engine/session/converter.js";
import { directoryView, prefixTableView } from "../directory/directory-view.js";
import { ndsView } from "../directory/nds-view.js";
import { ModuleView } from "../module/module-view.js";
import { oidView } from "../oid/oid-view.js";
import { StructureView } from "../structure/structure-view.js";
import { TableView } from "../table/table-view.js";
import type { Host, View } from "../view.js";

/** Creates the view for an outcome, with its first rows already loaded so that it does not flicker. */
export async function createView(outcome: Outcome, host: Host): Promise<View | undefined> {
  const { conversion, description, table, structure, module } = outcome;
  // The Module view contains the view that the conversion would otherwise have.
  if (module) return ModuleView.create(module, await createView({ ...outcome, module: undefined }, host), host);
  if (table) return TableView.create(table, host);
  if (structure) return StructureView.create(structure, host, { conversion });
  if (conversion.words) return directoryView(conversion, conversion.words, host);
  if (conversion.prefixTableText)
    return prefixTableView(await host.engine.call("directory.readPrefixTable", conversion.prefixTableText), host);
  if (conversion.kind === "nds-name" && conversion.name) return ndsView(conversion.name, host);
  return description && oidView(conversion, description, outcome.children ?? [], host);
}
