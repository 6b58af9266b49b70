import { messageOf } from "../api/error.js";
import { PageEngine } from "../engine/page-engine.js";
import type { Assets } from "../engine/worker-engine.js";
import { button } from "../ui/dom.js";
import { Lab } from "../ui/lab.js";
import { fromFragment } from "../ui/link.js";
import { examples } from "./examples.js";
import { Notice } from "./notice.js";
import { showOwnNames } from "./own-names.js";
import { share, showEmbedding } from "./share.js";
import { themeControl } from "./theme.js";

const byId = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;

/** Brings index.html to life. */
export function startPlayground(assets: Assets): { lab: Lab; notice: Notice } {
  const notice = new Notice(byId("notices"));
  const lab: Lab = new Lab({
    engine: new PageEngine(assets),
    root: byId("lab"),
    dropZone: document.body,
    welcome: examples((input) => lab.setInput(input)),
    onEdit() {
      // A link to the old input would mislead, and keep that input in the address bar.
      if (location.hash) history.replaceState(null, "", location.pathname + location.search);
      notice.clear();
    },
  });
  byId("actions").append(
    button("Names", () => showOwnNames(lab, notice)),
    button("Share", () => void share(lab, notice).catch(lab.report)),
    button("Embed", () => void showEmbedding(lab, notice).catch(lab.report)),
    themeControl(),
  );

  const openLink = (): void => {
    try {
      lab.state = fromFragment(location.hash) ?? lab.state;
    } catch (error) {
      notice.show(messageOf(error));
      lab.refresh();
    }
  };
  addEventListener("hashchange", openLink);
  if (location.hash) openLink();
  else lab.refresh();
  return { lab, notice };
}
