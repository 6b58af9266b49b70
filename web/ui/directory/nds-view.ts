import { isInterrupted } from "../../engine/errors.js";
import { errorLine } from "../diagnostics.js";
import { button, fill, h, muted, select } from "../dom.js";
import { visible } from "../format.js";
import { LatestJob } from "../latest-job.js";
import { copyRows } from "../transfer.js";
import type { Host, View } from "../view.js";

const EXAMPLE_PREFIX = "2.16.840.1.113719.2.1";
const BRANCHES: [arcs: string, text: string][] = [
  ["1", "Class: 1, as in Novell's example"],
  ["2", "Attribute: 2"],
  ["6", "Class: 6, as in eDirectory"],
  ["4", "Attribute: 4, as in eDirectory"],
  ["6.1", "Class: 6.1, as in its base schema"],
  ["4.1", "Attribute: 4.1, as in its base schema"],
];

interface Fields {
  prefixOid: string;
  branch: string;
  number: string;
}

/** Each keystroke in the Input box rebuilds the view, so the form's values are kept here. */
const savedFields = new WeakMap<Host, Fields>();

function labelled(label: string, control: HTMLElement): HTMLElement {
  return h("label", "", muted(label), control);
}

/** An NDS schema name contains no OID, so this view asks for the parts of one. */
export function ndsView(name: string, host: Host): View {
  const fields = savedFields.get(host) ?? { prefixOid: "", branch: "1", number: "1" };
  savedFields.set(host, fields);
  const result = h("div", { role: "status" });
  const jobs = new LatestJob(host.report);
  const prefixBox = textBox("prefixOid");
  const exampleButton = button(`Try ${EXAMPLE_PREFIX}`, useExample, "link");

  function change(field: keyof Fields, value: string): void {
    fields[field] = value.trim();
    update();
  }

  function textBox(field: keyof Fields): HTMLInputElement {
    const box = h("input", { value: fields[field], autocomplete: "off", spellcheck: "false" });
    box.oninput = () => change(field, box.value);
    return box;
  }

  function useExample(): void {
    prefixBox.value = EXAMPLE_PREFIX;
    prefixBox.focus();
    change("prefixOid", EXAMPLE_PREFIX);
  }

  function update(): void {
    jobs.submit(async () => {
      const hint = "Give the OID that the prefix's owner registered. ";
      fill(result, fields.prefixOid ? await derived(fields, host) : h("p", "muted", hint, exampleButton));
    });
  }

  update();
  const branchMenu = select("Branch", BRANCHES, fields.branch, (branch) => change("branch", branch));
  const form = h(
    "div",
    "toolbar nds-fields",
    labelled("OID of the prefix", prefixBox),
    labelled("Branch", branchMenu),
    labelled("Number", textBox("number")),
  );
  const title = h("h2", "dotted", visible(name));
  return { element: h("div", { class: "oid-view", part: "directory" }, title, form, result) };
}

async function derived({ prefixOid, branch, number }: Fields, host: Host): Promise<HTMLElement> {
  if (!/^\d{1,10}$/.test(number)) return errorLine("the number must be a whole one, from 0 to 4294967294.");
  try {
    const { oid, name, notations } = await host.engine.call("directory.deriveNds", prefixOid, `${branch}.${number}`);
    const link = button(oid, () => host.openOid(oid), "link");
    const remark = name && h("p", "remark", `This OID already has the name ${visible(name)}.`);
    return h("div", "", copyRows([{ label: "OID", text: oid, shown: [link] }, ...notations], host), remark);
  } catch (error) {
    if (isInterrupted(error)) throw error;
    return errorLine(error);
  }
}
