import type { Description, Step } from "../api/types.js";
import { type Child, h } from "./dom.js";
import { counted, hexByte, shorten, spacedHex } from "./format.js";

/** An OID may have 65,536 bytes; the picture draws the steps that start within this many. */
const DRAWN_BYTES = 400;
const COLOURS = 6;

/** Marks a piece as belonging to a step: it takes the step's colour, and lights with its other pieces. */
export function ofStep(index: number, ...children: Child[]): HTMLElement {
  return h("span", { class: `arc c${index % COLOURS}`, "data-link": index }, ...children);
}

/** Marks a piece as belonging to a part of an SNMP index. */
export function ofIndexPart(part: number, ...children: Child[]): HTMLElement {
  return h("span", { class: `arc c${part % COLOURS}`, "data-link": `index-${part}` }, ...children);
}

/** A piece of an OID's step. In an SNMP instance the colours tell the parts of the index, and other arcs have none. */
function ofArc({ indexArcs }: Description, step: number, ...children: Child[]): HTMLElement {
  if (!indexArcs) return ofStep(step, ...children);
  const arc = step + 1; // The first step has two arcs.
  const part = indexArcs.findIndex(({ start, count }) => arc >= start && arc < start + count);
  return part < 0 ? h("span", { class: "arc", "data-link": step }, ...children) : ofIndexPart(part, ...children);
}

/** Makes pointing at, or focusing, any piece light all that share its data-link. */
export function linkPieces(root: HTMLElement): void {
  const light = (target: EventTarget | null): void => {
    const link = (target as Element | null)?.closest<HTMLElement>("[data-link]")?.dataset.link;
    for (const piece of root.querySelectorAll<HTMLElement>("[data-link]")) {
      piece.classList.toggle("lit", piece.dataset.link === link);
    }
  };
  root.addEventListener("pointerover", (event) => light(event.target));
  root.addEventListener("focusin", (event) => light(event.target));
  root.addEventListener("pointerleave", () => light(null));
  root.addEventListener("focusout", () => light(null));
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
    ofArc(description, i, shorten(step.arcs.join("."), 200)),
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
    ...shown.flatMap((step, i) => [" ", ofArc(description, i, shorten(stepHex(step), 3 * DRAWN_BYTES))]),
    shown.length < steps.length && " …",
  ];
}

/** One byte: its bits, the first `lead` of them set apart, above its hex. */
function byteCell(byte: number, lead: number): HTMLElement {
  const bits = byte.toString(2).padStart(8, "0");
  return h(
    "span",
    "octet",
    h("span", "bits", h("span", "lead", bits.slice(0, lead)), " ", bits.slice(lead)),
    " ",
    h("span", "hex", hexByte(byte)),
  );
}

function column(piece: HTMLElement, top: string, arithmetic: string, cells: HTMLElement[]): HTMLElement {
  piece.classList.add("step");
  piece.tabIndex = 0;
  piece.role = "listitem";
  piece.append(h("span", "step-arcs", top), " ", h("span", "step-sum", arithmetic), " ", h("span", "octets", ...cells));
  return piece;
}

export function picture(description: Description): HTMLElement {
  const { tag, lengthOctets, steps } = description;
  const shown = drawn(steps);
  const size = steps.reduce((sum, { groups }) => sum + groups.length, 0);
  const header = (link: string): HTMLElement => h("span", { class: "arc frame", "data-link": link });
  const absolute = steps[0]?.arcs.length === 2;
  return h(
    "div",
    "",
    h(
      "div",
      { class: "picture", role: "list", "aria-label": "The encoding, step by step" },
      column(header("tag"), "tag", absolute ? "OID" : "relative", [byteCell(tag, 3)]),
      column(
        header("length"),
        "length",
        counted(size, "byte"),
        Array.from(lengthOctets, (byte, i) => byteCell(byte, i === 0 ? 1 : 0)),
      ),
      ...shown.map((step, i) =>
        column(
          ofArc(description, i),
          shorten(step.arcs.join(" . "), 200),
          shorten(step.arithmetic, 600),
          step.groups.slice(0, DRAWN_BYTES).map(({ byte }) => byteCell(byte, 1)),
        ),
      ),
    ),
    h(
      "p",
      "muted legend",
      absolute && "Each arc is a number, but the first two share one: 40 × first + second. ",
      "Numbers are cut into 7-bit groups; the bit in front is 1 if another group follows.",
      size > DRAWN_BYTES && ` The picture stops after about ${DRAWN_BYTES} bytes; the notations are whole when copied.`,
    ),
  );
}
