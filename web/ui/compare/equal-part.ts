import type { ElementRange, EqualElement, EqualPart } from "../../engine/session/changes.js";
import type { Against } from "../../engine/session/comparison.js";
import { button, type Child, h, muted } from "../dom.js";
import { counted, shorten, visible } from "../format.js";
import type { Host } from "../view.js";
import { elementText, pathText } from "./change-card.js";

const LINES_AT_ONCE = 50;

type Namer = (element: EqualElement) => string;

/** The last step of an element's path: its field, or its place in the list that holds it. */
function lastStep({ path, tag }: EqualElement): string {
  return visible(path.slice(path.lastIndexOf(".") + 1)) || tag;
}

/** The equal elements between two changes, as one line that opens. */
export function equalLine(part: EqualPart, against: Against, host: Host): HTMLElement | undefined {
  if (part.count === 0) return undefined;
  const named = part.first.reduce((count, { index, end }) => count + end - index, 0);
  const names = `${part.first.map(lastStep).join(", ")}${named < part.count ? ", …" : ""}`;
  const title = [`${counted(part.count, "equal element")}: `, h("code", "", names)];
  const folded = fold(title, part, ({ path }) => pathText(path));
  return h("div", "equal-part", folded);

  /** A line whose elements are fetched when it is opened, a few at a time. */
  function fold(summary: Child[], { start, end, depth }: ElementRange, nameOf: Namer): HTMLElement {
    const list = h("ul");
    const append = async (from: number): Promise<void> => {
      const range = { start: from, end, depth };
      const found = await host.engine.call("comparison.equalElements", against, range, LINES_AT_ONCE + 1);
      list.append(...found.slice(0, LINES_AT_ONCE).map((element) => line(element, nameOf)));
      const next = found[LINES_AT_ONCE];
      if (next) list.append(moreLine(() => append(next.index), host));
    };
    const element = h("details", "", h("summary", "", ...summary), list);
    element.addEventListener("toggle", () => append(start).catch(host.report), { once: true });
    return element;
  }

  function line(element: EqualElement, nameOf: Namer): HTMLElement {
    const { index, end, tag, path } = element;
    const text = visible(shorten(elementText(element), 200));
    const content = [h("span", "equal-name", nameOf(element)), ` ${text} `, muted(tag)];
    if (end === index + 1) return h("li", "equal-leaf", ...content);
    const nameWithin: Namer = (child) => visible(child.path.slice(path.length).replace(/^\./, ""));
    return h("li", "", fold(content, { start: index + 1, end, depth: 0 }, nameWithin));
  }
}

/** A button that gives way to the lines that `append` adds after it. */
function moreLine(append: () => Promise<void>, host: Host): HTMLElement {
  const showMore = async (): Promise<void> => {
    more.inert = true;
    await append();
    const first = more.nextElementSibling as HTMLElement;
    more.remove();
    first.tabIndex = -1;
    first.focus();
  };
  const moreButton = button("Show more equal elements", () => void showMore().catch(host.report), "link");
  const more = h("li", "", moreButton);
  return more;
}
