import type { AttrtypWords, Conversion } from "../../api/types.js";
import { attrtypHex, hexWord, spacedHex } from "../../engine/encoding.js";
import { button, type Child, fileButton, h, section } from "../dom.js";
import { FOREST_ONLY, oidName } from "../oid/oid-view.js";
import { linkHighlights, stepCard, stepSpan } from "../oid/picture.js";
import { type CopyRow, copyRows } from "../transfer.js";
import type { Host, View } from "../view.js";
import { prefixPanel } from "./prefix-panel.js";

/** The steps whose colours the two words take. */
const [UPPER, LOWER] = [0, 1];
const [FIRST_INT_ID, FIRST_RESERVED] = [0x8000_0000, 0xc000_0000];
const SCHEMA_EXPORT =
  'ldifde -f schema.ldf -d "#schemaNamingContext" -l attributeID,governsID,lDAPDisplayName,msDS-IntId';

function wordCard(step: number, word: number, lines: string[], bytes: Uint8Array | undefined): HTMLElement {
  const remarks = lines.filter(Boolean).map((line) => h("span", "step-line", line));
  const hex = h("span", "hex", bytes ? spacedHex(bytes) : "?");
  return stepCard(stepSpan(step), null, h("span", "step-arcs", hexWord(word)), ...remarks, hex);
}

function wordCards({ index, lowerWord, prefix, prefixText, suffix }: AttrtypWords): HTMLElement {
  const upperLines = [`upper word: index ${index}`, prefixText ?? "not in the table"];
  const lowerLines =
    lowerWord >= 0x8000
      ? [`lower word: 0x8000 + ${lowerWord & 0x3fff}`, "the low 14 bits of a large arc"]
      : [`lower word: ${lowerWord}`, "the last arc"];
  const cards = [wordCard(UPPER, index, upperLines, prefix), wordCard(LOWER, lowerWord, lowerLines, suffix)];
  return h("div", "picture", ...cards);
}

/** An msDS-IntId is not resolved through the prefix table, so this panel is shown instead of the table. */
function intIdPanel(isResolved: boolean, host: Host): HTMLElement {
  const origin = isResolved
    ? "Its OID is from the schema that you loaded."
    : "Export that forest's schema, and load it.";
  return section(
    "The forest's schema",
    h("p", "remark", `Each forest draws an msDS-IntId for each attribute that it adds. ${origin}`),
    !isResolved && copyRows([{ label: "Export", text: SCHEMA_EXPORT }], host),
    host.loadFiles && h("p", "remark", fileButton("Load a schema export", host.loadFiles, true)),
  );
}

/** An ATTRTYP as its two 16-bit words, linked by colour to the prefix's row and to the OID's bytes. */
export async function directoryView(conversion: Conversion, words: AttrtypWords, host: Host): Promise<View> {
  const { attrtyp = 0, oid, syntax } = conversion;
  const { index, lowerWord, prefix, suffix } = words;
  const isIntId = attrtyp >= FIRST_INT_ID && attrtyp < FIRST_RESERVED;
  const panel = isIntId ? undefined : await prefixPanel(host, prefix && index);
  const rows: CopyRow[] = [];
  if (oid !== undefined) rows.push({ label: "OID", text: oid, shown: [button(oid, () => host.openOid(oid), "link")] });
  if (oid !== undefined && prefix && suffix) {
    const bytes: Child[] = [stepSpan(UPPER, spacedHex(prefix)), " ", stepSpan(LOWER, spacedHex(suffix))];
    rows.push({ label: "Contents octets", text: `${spacedHex(prefix)} ${spacedHex(suffix)}`.trim(), shown: bytes });
  }
  if (syntax) rows.push({ label: "Syntax", text: `${syntax.oid} ${syntax.name}` });
  rows.push({ label: "Hex", text: attrtypHex(attrtyp) }, { label: "Decimal", text: String(attrtyp) });
  if (attrtyp >= FIRST_INT_ID) rows.push({ label: "Signed", text: String(attrtyp | 0) });
  const title = h("h2", "dotted", "0x", stepSpan(UPPER, hexWord(index)), stepSpan(LOWER, hexWord(lowerWord)));
  const explanation = h(
    "div",
    "oid-view",
    h("div", "headline", title, oidName(conversion)),
    suffix && wordCards(words),
    prefix && !words.builtIn && h("p", "finding note", FOREST_ONLY),
    copyRows(rows, host),
  );
  const origin = panel?.element ?? intIdPanel(oid !== undefined, host);
  const element = h("div", { class: "columns directory-view", part: "directory" }, explanation, origin);
  linkHighlights(element);
  return { ...panel, element };
}

/** A prefix table that was given as the input. */
export async function prefixTableView(source: string, host: Host): Promise<View> {
  const panel = await prefixPanel(host, undefined, source);
  const hint =
    source === host.choices.prefixTable &&
    h("p", "finding note", "This table is now in use. Type an ATTRTYP, or paste a column of them.");
  const element = h("div", { class: "oid-view", part: "directory" }, h("h2", "", "Prefix table"), hint, panel.element);
  return { ...panel, element };
}
