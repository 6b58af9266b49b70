import type { Description, OidEntry } from "../../api/types.js";
import { INITIAL_CHILDREN } from "../../engine/limits.js";
import { button, type Child, fill, h, muted, section } from "../dom.js";
import { arcLabel, visible } from "../format.js";
import type { Host } from "../view.js";

const MAX_CHILDREN = 3000;

function arcLink(entry: OidEntry, host: Host, className: string): HTMLElement {
  const { oid } = entry;
  const label = arcLabel(entry, 60);
  // A root arc alone has no encoding, and so no view.
  return oid.includes(".") ? button(label, () => host.openOid(oid), className) : muted(label);
}

/** The path from the root, each step a link, and the OID's other names. */
export function lineage({ path, names }: Description, host: Host): Child {
  const steps = path.flatMap((entry, i) => [
    i > 0 && h("span", { class: "muted", "aria-hidden": "true" }, " › "),
    arcLink(entry, host, "link"),
  ]);
  const otherNames = names.length > 1 && h("p", "muted", `Also called ${visible(names.slice(1).join(", "))}`);
  const trail = h("div", { role: "group", "aria-label": "Path from the root" }, ...steps);
  return path.length > 0 && h("div", "lineage", trail, otherNames);
}

/** An OID's children. If `first` has more than INITIAL_CHILDREN entries, a button loads the rest. */
export function childList(dotted: string, first: OidEntry[], host: Host): Child {
  const list = h("div", { class: "toolbar children", "data-whole": true });
  const show = (children: OidEntry[], limit: number): void => {
    const showAll = async (): Promise<void> => {
      show(await host.engine.call("names.children", dotted, MAX_CHILDREN + 1), MAX_CHILDREN);
      list.querySelectorAll("button")[limit]?.focus();
    };
    const more =
      limit === MAX_CHILDREN
        ? muted("There are more; type a name to find one.")
        : button("Show all", () => void showAll().catch(host.report), "link");
    const links = children.slice(0, limit).map((child) => arcLink(child, host, "chip"));
    fill(list, ...links, children.length > limit && more);
  };
  show(first, INITIAL_CHILDREN);
  return first.length > 0 && section("Children", list);
}
