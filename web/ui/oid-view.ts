import type { Conversion, Description, Notation } from "../api/types.js";
import { type Child, h, section } from "./dom.js";
import { shorten, visible } from "./format.js";
import { colouredBytes, colouredDotted, linkPieces, picture } from "./picture.js";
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

export function oidView(conversion: Conversion, description: Description, host: Host): View {
  const group = (title: string, name: Notation["group"]): HTMLElement => {
    const rows = description.notations
      .filter((notation) => notation.group === name)
      .map((notation) => ({ ...notation, shown: notation.id === "der" ? colouredBytes(description) : undefined }));
    return section(title, copyRows(rows, host));
  };
  const element = h(
    "div",
    { class: "oid-view", part: "oid" },
    h(
      "div",
      "headline",
      h("h2", "dotted", ...colouredDotted(description)),
      conversion.name && h("span", "oid-name", visible(conversion.name)),
      !conversion.der && h("span", "badge warning", "lenient reading"),
    ),
    picture(description),
    h("div", "columns", group("Bytes", "bytes"), group("Text", "text")),
    group("Source code", "code"),
  );
  linkPieces(element);
  return { element };
}
