import type { Conversion, Description, Notation, OidEntry } from "../api/types.js";
import { shownReading } from "../engine/conversion.js";
import { button, type Child, h, section } from "./dom.js";
import { childList, lineage } from "./family.js";
import { shorten, visible } from "./format.js";
import { colouredBytes, colouredDotted, linkPieces, picture } from "./picture.js";
import { snmpObject } from "./snmp-object.js";
import { copyButton } from "./transfer.js";
import type { Host, View } from "./view.js";

export interface CopyRow {
  label: string;
  text: string;
  /** Shown in place of the text. */
  shown?: Child[] | undefined;
}

/** Labelled values, each with a copy button. */
export function copyRows(rows: CopyRow[], host: Host): HTMLElement {
  return h(
    "dl",
    "rows",
    ...rows.map(({ label, text, shown }) =>
      h(
        "div",
        "",
        h("dt", "", label),
        h(
          "dd",
          "",
          h("code", "", ...(shown ?? [visible(shorten(text, 1200))])),
          copyButton(label, () => text, host.announce),
        ),
      ),
    ),
  );
}

export const FOREST_ONLY =
  "This prefix is not one that every domain controller has, so the ATTRTYP means something only beside this table.";

/** Why an OID has no ATTRTYP or NDS ID, with the way out where there is one. */
function directoryRemarks({ notations, diagnostics, forestOnly }: Description, host: Host): Child[] {
  const addPrefix = async (): Promise<void> => {
    const dotted = notations.find(({ id }) => id === "dotted")?.text;
    host.choose({ prefixTable: await host.engine.call("readPrefixTable", host.choices.prefixTable, dotted) });
  };
  const remarks = diagnostics.map(({ code, message }) =>
    code === "unknown-prefix"
      ? h(
          "p",
          "remark",
          "No ATTRTYP: its prefix is not in the prefix table. ",
          button("Add the prefix", () => void addPrefix().catch(host.report), "link"),
        )
      : h("p", "remark", `No ${code.startsWith("nds") ? "NDS ID" : "ATTRTYP"}: ${message}.`),
  );
  return [forestOnly && h("p", "remark", FOREST_ONLY), ...remarks];
}

export function oidName({ name, nearest }: Conversion): Child {
  return name
    ? h("span", "oid-name", visible(name))
    : nearest && h("span", "oid-name muted", visible(shorten(nearest, 400)));
}

export function oidView(conversion: Conversion, description: Description, children: OidEntry[], host: Host): View {
  const shown = ({ id, text }: Notation): Child[] | undefined => {
    if (id === "attrtyp") return [button(text, () => host.openAttrtyp(text), "link")];
    return id === "der" ? colouredBytes(description) : undefined;
  };
  const group = (title: string, name: Notation["group"], ...after: Child[]): Child => {
    const rows = description.notations
      .filter(({ group }) => group === name)
      .map((notation) => ({ ...notation, shown: shown(notation) }));
    return (
      (rows.length > 0 || after.some(Boolean)) && section(title, rows.length > 0 && copyRows(rows, host), ...after)
    );
  };
  // The arcs of an index are values, and no places in the tree.
  const pathToObject = description.path.slice(0, description.indexArcs?.[0]?.start);
  const element = h(
    "div",
    { class: "oid-view", part: "oid" },
    h(
      "div",
      "headline",
      h("h2", "dotted", ...colouredDotted(description)),
      oidName(shownReading(conversion) ?? conversion),
      !conversion.der && h("span", "badge warning", "lenient reading"),
      lineage({ ...description, path: pathToObject }, host),
    ),
    snmpObject(description),
    picture(description),
    childList(description.path.at(-1)?.oid ?? "", children, host),
    h("div", "columns", group("Bytes", "bytes"), group("Text", "text")),
    group("Directories", "directory", ...directoryRemarks(description, host)),
    group("Source code", "code"),
  );
  linkPieces(element);
  return { element, patchable: true };
}
