import { diagnosticList, errorLine } from "../ui/diagnostics.js";
import { button, fileButton, fill, h } from "../ui/dom.js";
import { counted } from "../ui/format.js";
import type { Lab } from "../ui/lab.js";
import type { Notice } from "./notice.js";

/** The panel in which users load their own names for the visit. */
export function showOwnNames(lab: Lab, notice: Notice): void {
  const text = h("textarea", {
    "aria-label": "Your names",
    rows: 4,
    spellcheck: "false",
    placeholder: "widget OBJECT IDENTIFIER ::= { 2 999 1 }",
  });
  const result = h("div");
  const load = async (source: string | File): Promise<void> => {
    try {
      const { added, diagnostics } = await lab.engine.call("loadNames", source);
      lab.engine.setup.push(["loadNames", [source]]);
      fill(result, h("p", "", `Added ${counted(added, "name")}.`), diagnosticList(diagnostics));
      lab.refresh();
    } catch (error) {
      fill(result, errorLine(error));
    }
  };
  const forget = async (): Promise<void> => {
    lab.engine.setup.length = 0;
    await lab.engine.call("clearNames");
    fill(result, h("p", "", "Your names are gone."));
    lab.refresh();
  };
  notice.show(
    "Add names for this visit: ASN.1 or MIB definitions, an LDAP schema, or CSV of OIDs and names.",
    [],
    text,
    h(
      "div",
      "toolbar",
      button("Add these names", () => void load(text.value)),
      fileButton("Add from a file", (file) => void load(file)),
      button("Forget my names", () => void forget().catch(lab.report)),
    ),
    result,
  );
  text.focus();
}
