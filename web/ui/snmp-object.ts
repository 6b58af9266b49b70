import type { Description } from "../api/types.js";
import { type Child, h, section } from "./dom.js";
import { shorten, visible } from "./format.js";
import { ofIndexPart } from "./picture.js";

const LONGEST_TEXT = 8000;

function row(label: string, content: Child): Child {
  return content && h("div", "", h("dt", "", label), h("dd", "", content));
}

function code(text: string | undefined): Child {
  return text && h("code", "", visible(shorten(text, LONGEST_TEXT)));
}

function indexParts(index: NonNullable<Description["index"]>): HTMLElement {
  const parts = index.map(({ name, value }, i) => {
    const part = ofIndexPart(i, h("span", "step-sum", visible(name)), " ", code(value) || h("span", "muted", "empty"));
    part.classList.add("step");
    part.tabIndex = 0;
    part.role = "listitem";
    return part;
  });
  return h("div", { class: "index-parts", role: "list", "aria-label": "The index, part by part" }, ...parts);
}

/** A MIB breaks and indents its lines for its own margin, so only its paragraphs are kept. */
function paragraphs(text: string): HTMLElement {
  const shown = shorten(text, LONGEST_TEXT)
    .split(/\n\s*\n/)
    .map((paragraph) => h("p", "", visible(paragraph.replace(/\s+/g, " ").trim())));
  return h("div", { class: "snmp-description", tabindex: 0, role: "group", "aria-label": "Description" }, ...shown);
}

/** What a MIB says of the OID, or of the object that it is an instance of. */
export function snmpObject({ module, syntax, index, description }: Description): Child {
  const rows = [
    row("Module", code(module)),
    row("Syntax", code(syntax)),
    row("Index", index && indexParts(index)),
    row("Description", description && paragraphs(description)),
  ];
  return rows.some(Boolean) && section("SNMP", h("dl", "rows snmp-object", ...rows));
}
