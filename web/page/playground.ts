import { messageOf } from "../api/error.js";
import { codeOf } from "../engine/errors.js";
import { PageEngine } from "../engine/page-engine.js";
import { splitSources } from "../engine/sources.js";
import type { Assets } from "../engine/worker-engine.js";
import { button, h } from "../ui/dom.js";
import { Lab } from "../ui/lab/lab.js";
import { fromFragment } from "../ui/link.js";
import { examples } from "./examples.js";
import { helpButton } from "./help.js";
import { Library } from "./library.js";
import { LibraryPanel } from "./library-panel.js";
import { Notice } from "./notice.js";
import { OidTree } from "./oid-tree.js";
import { share, showEmbedding } from "./share.js";
import { themeControl } from "./theme.js";

const byId = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;

/** Builds the playground in index.html, and opens the share link in the URL, if any. */
export function startPlayground(assets: Assets): { lab: Lab; notice: Notice } {
  const notice = new Notice(byId("notices"));
  const engine = new PageEngine(assets);
  const tree = new OidTree(engine, {
    open: (oid) => lab.setInput(oid, { as: "dotted" }),
    report: (error) => lab.report(error),
  });
  const exampleCards = examples((input, choices) => lab.setInput(input, choices));
  const lab: Lab = new Lab({
    engine,
    root: byId("lab"),
    dropZone: document.body,
    welcome: h("div", "welcome", exampleCards, tree.element),
    onResult: (conversion) => conversion ?? tree.refresh(),
    otherWork: () => library.settled,
    onUseInput: (input) => void panel.useInput(input),
    onLoadFiles: (...files) => void panel.addFiles(files),
    onEdit() {
      // A link to the old input would mislead, and keep that input in the address bar.
      if (location.hash) history.replaceState(null, "", location.pathname + location.search);
      notice.clear();
    },
  });
  const library: Library = new Library(lab);
  const panel: LibraryPanel = new LibraryPanel(library, lab);
  byId("notices").after(panel.element);
  byId("actions").append(
    panel.toggle,
    button("Share", () => void share(lab, notice).catch(lab.report)),
    button("Embed", () => void showEmbedding(lab, notice).catch(lab.report)),
    helpButton(),
    themeControl(),
  );

  const openLink = async (): Promise<void> => {
    const { hash } = location;
    try {
      const state = await fromFragment(hash);
      if (state?.schema) await lab.status.whileLoading(library.add(splitSources(state.schema)));
      // The user may have moved on while the schema was loading.
      if (location.hash === hash) lab.state = { ...(state ?? lab.state), schema: library.schema };
      else if (!location.hash) lab.choose({ schema: library.schema });
    } catch (error) {
      if (codeOf(error) === "load-failed") return lab.report(error, openLink);
      notice.show(messageOf(error));
      lab.refresh();
    }
  };
  addEventListener("hashchange", openLink);
  if (location.hash) void openLink();
  else lab.refresh();
  return { lab, notice };
}
