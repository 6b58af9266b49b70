import type { Description, Step } from "../../api/types.js";
import { hexByte, spacedHex } from "../../engine/encoding.js";
import { type Child, h } from "../dom.js";
import { counted, shorten } from "../format.js";

/** A step is one subidentifier. An OID may have 65,536 bytes; only steps that start within this many are drawn. */
const DRAWN_BYTES = 400;
const COLOURS = 6;

/** A span in a step's colour, which is highlighted together with the step's other spans. */
export function stepSpan(index: number, ...children: Child[]): HTMLElement {
  return h("span", { class: `arc c${index % COLOURS}`, "data-link": index }, ...children);
}

/** A span in the colour of one part of an SNMP index. */
export function indexPartSpan(part: number, ...children: Child[]): HTMLElement {
  return h("span", { class: `arc c${part % COLOURS}`, "data-link": `index-${part}` }, ...children);
}

/** A span for an OID's step. In an SNMP instance only the parts of the index are coloured. */
function arcSpan({ indexArcs }: Description, step: number, ...children: Child[]): HTMLElement {
  if (!indexArcs) return stepSpan(step, ...children);
  const arc = step + 1; // The first step has two arcs.
  const part = indexArcs.findIndex(({ start, count }) => arc >= start && arc < start + count);
  return part < 0 ? h("span", { class: "arc", "data-link": step }, ...children) : indexPartSpan(part, ...children);
}

/** Makes hovering over or focusing an element highlight all those with the same data-link. */
export function linkHighlights(root: HTMLElement): void {
  const highlight = (target: EventTarget | null): void => {
    const link = (target as Element | null)?.closest<HTMLElement>("[data-link]")?.dataset.link;
    for (const span of root.querySelectorAll<HTMLElement>("[data-link]")) {
      span.classList.toggle("lit", span.dataset.link === link);
    }
  };
  root.addEventListener("pointerover", (event) => highlight(event.target));
  root.addEventListener("focusin", (event) => highlight(event.target));
  root.addEventListener("pointerleave", () => highlight(null));
  root.addEventListener("focusout", () => highlight(null));
}

function drawn(steps: Step[]): Step[] {
  return steps.filter(({ offset }) => offset < DRAWN_BYTES);
}

export function colouredDotted(description: Description): Child[] {
  const { steps } = description;
  const shown = drawn(steps);
  const arcs = shown.flatMap((step, i) => [
    i > 0 && ".",
    i > 0 && h("wbr"),
    arcSpan(description, i, shorten(step.arcs.join("."), 200)),
  ]);
  return [...arcs, shown.length < steps.length && "…"];
}

function stepHex({ groups }: Step): string {
  return groups.map(({ byte }) => hexByte(byte)).join(" ");
}

export function colouredBytes(description: Description): Child[] {
  const { tag, lengthOctets, steps } = description;
  const shown = drawn(steps);
  return [
    h("span", { class: "arc", "data-link": "tag" }, hexByte(tag)),
    " ",
    h("span", { class: "arc", "data-link": "length" }, spacedHex(lengthOctets)),
    ...shown.flatMap((step, i) => [" ", arcSpan(description, i, shorten(stepHex(step), 3 * DRAWN_BYTES))]),
    shown.length < steps.length && " …",
  ];
}

/** One byte: its bits, the first `lead` of them set apart, above its hex. */
function byteCell(byte: number, lead: number): HTMLElement {
  const bits = byte.toString(2).padStart(8, "0");
  const split = h("span", "bits", h("span", "lead", bits.slice(0, lead)), " ", bits.slice(lead));
  return h("span", "octet", split, " ", h("span", "hex", hexByte(byte)));
}

/** Makes a coloured span into a card that can take the focus. */
export function stepCard(span: HTMLElement, role: "listitem" | null, ...content: (Node | string)[]): HTMLElement {
  span.classList.add("step");
  span.tabIndex = 0;
  span.role = role;
  span.append(...content);
  return span;
}

function column(span: HTMLElement, top: string, arithmetic: string, cells: HTMLElement[]): HTMLElement {
  const [arcs, sum] = [h("span", "step-arcs", top), h("span", "step-sum", arithmetic)];
  return stepCard(span, "listitem", arcs, " ", sum, " ", h("span", "octets", ...cells));
}

export function picture(description: Description): HTMLElement {
  const { tag, lengthOctets, steps } = description;
  const size = steps.reduce((sum, { groups }) => sum + groups.length, 0);
  const header = (link: string): HTMLElement => h("span", { class: "arc frame", "data-link": link });
  const absolute = steps[0]?.arcs.length === 2;
  const lengthCells = Array.from(lengthOctets, (byte, i) => byteCell(byte, i === 0 ? 1 : 0));
  const stepColumns = drawn(steps).map(({ arcs, arithmetic, groups }, i) => {
    const cells = groups.slice(0, DRAWN_BYTES).map(({ byte }) => byteCell(byte, 1));
    return column(arcSpan(description, i), shorten(arcs.join(" . "), 200), shorten(arithmetic, 600), cells);
  });
  const columns = h(
    "div",
    { class: "picture", role: "list", "aria-label": "The encoding, step by step" },
    column(header("tag"), "tag", absolute ? "OID" : "relative", [byteCell(tag, 3)]),
    column(header("length"), "length", counted(size, "byte"), lengthCells),
    ...stepColumns,
  );
  const legend = h(
    "p",
    "muted legend",
    absolute && "Each arc is a number, but the first two share one: 40 × first + second. ",
    "Numbers are cut into 7-bit groups; the bit in front is 1 if another group follows.",
    size > DRAWN_BYTES && ` The picture stops after about ${DRAWN_BYTES} bytes; the notations are whole when copied.`,
  );
  return h("div", "", columns, legend);
}
