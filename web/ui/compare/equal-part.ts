import type { ElementRange, EqualElement, EqualPart } from "../../engine/session/changes.js";
import type { Against } from "../../engine/session/comparison.js";
import { button, type Child, h } from "../dom.js";
import { counted, shorten, visible } from "../format.js";
import type { Host } from "../view.js";
import { elementText, pathText } from "./change-card.js";

const LINES_AT_ONCE = 50;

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
  const folded = new EqualLines(against, host).fold(title, part, ({ path }) => pathText(path));
  return h("div", "equal-part", folded);
}

type Namer = (element: EqualElement) => string;

/** Lines that are fetched when they are opened, a few at a time. */
class EqualLines {
  constructor(
    private readonly against: Against,
    private readonly host: Host,
  ) {}

  fold(title: Child[], range: ElementRange, nameOf: Namer): HTMLElement {
    const list = h("ul");
    const element = h("details", "", h("summary", "", ...title), list);
    const open = (): void => void this.#append(list, range, nameOf).catch(this.host.report);
    element.addEventListener("toggle", open, { once: true });
    return element;
  }

  async #append(list: HTMLElement, { start, end, depth }: ElementRange, nameOf: Namer): Promise<void> {
    const found = await this.host.engine.call(
      "comparison.equalElements",
      this.against,
      { start, end, depth },
      LINES_AT_ONCE + 1,
    );
    list.append(...found.slice(0, LINES_AT_ONCE).map((element) => this.#line(element, nameOf)));
    const next = found[LINES_AT_ONCE];
    if (!next) return;
    const showMore = async (): Promise<void> => {
      more.inert = true;
      await this.#append(list, { start: next.index, end, depth }, nameOf);
      const first = more.nextElementSibling as HTMLElement;
      more.remove();
      first.tabIndex = -1;
      first.focus();
    };
    const moreButton = button("Show more equal elements", () => void showMore().catch(this.host.report), "link");
    const more = h("li", "", moreButton);
    list.append(more);
  }

  #line(element: EqualElement, nameOf: Namer): HTMLElement {
    const { index, end, tag, path } = element;
    const content = [
      h("span", "equal-name", nameOf(element)),
      ` ${visible(shorten(elementText(element), 200))} `,
      h("span", "muted", tag),
    ];
    if (end === index + 1) return h("li", "equal-leaf", ...content);
    const nameWithin: Namer = (child) => visible(child.path.slice(path.length).replace(/^\./, ""));
    return h("li", "", this.fold(content, { start: index + 1, end, depth: 0 }, nameWithin));
  }
}
