import type { Description, OidEntry } from "../api/types.js";
import { FIRST_CHILDREN } from "../engine/limits.js";
import { button, type Child, fill, h, section } from "./dom.js";
import { shorten, visible } from "./format.js";
import type { Host } from "./view.js";

const MOST_CHILDREN = 3000;

function arcLink({ oid, name }: OidEntry, host: Host, className: string): HTMLElement {
  const arc = shorten(oid.slice(oid.lastIndexOf(".") + 1), 40);
  const label = name === undefined ? arc : `${visible(shorten(name, 60))}(${arc})`;
  // A root arc alone has no encoding, and so no view.
  return oid.includes(".") ? button(label, () => host.openOid(oid), className) : h("span", "muted", label);
}

/** The path from the root, each step a link, and the OID's other names. */
export function lineage({ path, names }: Description, host: Host): Child {
  const steps = path.flatMap((entry, i) => [
    i > 0 && h("span", { class: "muted", "aria-hidden": "true" }, " › "),
    arcLink(entry, host, "link"),
  ]);
  return (
    path.length > 0 &&
    h(
      "div",
      "lineage",
      h("div", { role: "group", "aria-label": "Path from the root" }, ...steps),
      names.length > 1 && h("p", "muted", `Also called ${visible(names.slice(1).join(", "))}`),
    )
  );
}

/** `first` has one more than are shown at first, if there are more. */
export function childList(dotted: string, first: OidEntry[], host: Host): Child {
  const list = h("div", { class: "toolbar children", "data-whole": true });
  const show = (children: OidEntry[], limit: number): void => {
    const showAll = async (): Promise<void> => {
      show(await host.engine.call("children", dotted, MOST_CHILDREN + 1), MOST_CHILDREN);
      list.querySelectorAll("button")[limit]?.focus();
    };
    const more =
      limit === MOST_CHILDREN
        ? h("span", "muted", "There are more; type a name to find one.")
        : button("Show all", () => void showAll().catch(host.report), "link");
    fill(
      list,
      ...children.slice(0, limit).map((child) => arcLink(child, host, "chip")),
      children.length > limit && more,
    );
  };
  show(first, FIRST_CHILDREN);
  return first.length > 0 && section("Children", list);
}
