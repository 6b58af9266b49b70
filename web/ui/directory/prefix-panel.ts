import type { PrefixRow } from "../../api/types.js";
import { hexWord } from "../../engine/encoding.js";
import type { PrefixFormat } from "../../engine/session/directory.js";
import { errorLine } from "../diagnostics.js";
import { button, fileButton, fill, h, muted, section, select, toolbar } from "../dom.js";
import { shorten } from "../format.js";
import { download } from "../transfer.js";
import type { Host, View } from "../view.js";
import { VirtualList } from "../virtual-list.js";

const EXPORTS: [format: PrefixFormat, title: string, file: string][] = [
  ["windows", "Windows value", "prefixMap.bin"],
  ["samba", "Samba text", "prefixMap.txt"],
  ["json", "JSON", "prefixMap.json"],
];

/** A prefix table with controls to load, edit and export it. `source` defaults to the table in use. */
export async function prefixPanel(host: Host, markedIndex?: number, source = host.choices.prefixTable): Promise<View> {
  const { rows, schemaInfo } = await host.engine.call("directory.prefixRows", source);
  const list = new VirtualList<PrefixRow>({
    attributes: { role: "list", "aria-label": "Prefixes" },
    load: async (start, count) => rows.slice(start, start + count),
    render: ({ index, text, builtIn }, i) =>
      h(
        "div",
        {
          class: index === markedIndex ? "prefix-row arc c0 marked" : "prefix-row",
          "data-link": index === markedIndex && 0,
          role: "listitem",
          "aria-posinset": i + 1,
          "aria-setsize": rows.length,
        },
        `${hexWord(index)}  ${shorten(text, 120)}`,
        !builtIn && muted("  added"),
      ),
    onError: host.report,
  });
  await list.reload(rows.length);

  const problem = h("div", { role: "alert" });
  const attempt = (work: Promise<unknown>): void => void work.catch((error) => fill(problem, errorLine(error)));
  const use = (table: string | Blob): void =>
    attempt(host.engine.call("directory.readPrefixTable", table).then((text) => host.choose({ prefixTable: text })));
  const editor = h("textarea", {
    "aria-label": "Prefix table text",
    rows: 10,
    spellcheck: "false",
    autocomplete: "off",
  });
  const editing = h(
    "div",
    { class: "prefix-editor", hidden: true },
    h("p", "muted", "One index:prefix a line. LDIF, hex and Base64 of a saved table work too."),
    editor,
    button("Apply", () => use(editor.value)),
  );
  const edit = async (): Promise<void> => {
    editor.value = await (await host.engine.call("directory.exportPrefixTable", source, "samba")).text();
    editing.hidden = !editing.hidden;
    editor.focus();
  };

  const custom = source !== undefined && source !== "spec";
  const presets = Object.entries({ windows: "Windows", spec: "[MS-DRSR]", ...(custom && { custom: "Your table" }) });
  const inUse = source === host.choices.prefixTable;
  const controls = inUse
    ? [
        select("Prefix table", presets, custom ? "custom" : (source ?? "windows"), (name) =>
          host.choose({ prefixTable: name === "spec" ? name : undefined }),
        ),
        fileButton("Load file", use),
        button("Edit", () => attempt(edit())),
      ]
    : [button("Use this table", () => host.choose({ prefixTable: source }))];
  const save = async (format: PrefixFormat, file: string): Promise<void> =>
    download(file, [await host.engine.call("directory.exportPrefixTable", source, format)]);
  const exports = EXPORTS.map(([format, title, file]) => button(title, () => attempt(save(format, file)), "link"));
  const element = section(
    `Prefix table${inUse ? " in use" : ""}: ${rows.length.toLocaleString("en")} ${rows.length === 1 ? "entry" : "entries"}`,
    toolbar(...controls),
    problem,
    editing,
    schemaInfo &&
      h("p", "muted", `schemaInfo: revision ${schemaInfo.revision}, invocation ID ${schemaInfo.invocationId}`),
    h("div", "frame-box", list.element),
    toolbar(muted("Export as"), ...exports),
  );
  element.classList.add("prefix-panel");
  const marked = rows.findIndex(({ index }) => index === markedIndex);
  return { element, dispose: () => list.dispose(), onShown: () => void list.reveal(Math.max(marked, 0)) };
}
