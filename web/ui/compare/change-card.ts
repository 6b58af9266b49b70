import type { BerElement } from "../../api/types.js";
import { spacedHex } from "../../engine/encoding.js";
import { type BytePiece, differingRange, type ShownChange, type Side } from "../../engine/session/changes.js";
import { button, type Child, h, muted } from "../dom.js";
import { capitalize, counted, shorten, visible } from "../format.js";

const KINDS = {
  changed: ["Changed", "warning"],
  added: ["Added", "good"],
  removed: ["Removed", "error"],
  encoding: ["Encoding", "note"],
} as const;

/** How many characters of a value are shown at first, and how many of them precede the first difference. */
const VALUE_SHOWN = 120;
const VALUE_LEAD = 24;
const NOTE_SHOWN = 60;
/** A shorter common prefix and suffix is coincidence, so the whole value is marked as changed. */
const MIN_COMMON_LENGTH = 3;

/** What the two sides are called. */
export type SideNames = readonly [a: string, b: string];

/** An element in one line, without its tag. */
export function elementText({ summary, value, name, valueCut }: BerElement): string {
  return summary ?? `${value}${valueCut && !value.endsWith("…") ? "…" : ""}${name ? ` ${name}` : ""}`;
}

export function pathText(path: string): string {
  return visible(path) || "(the whole value)";
}

export function changeTitle({ kind, path }: ShownChange): string {
  return `${KINDS[kind][0]} ${pathText(path)}`;
}

/** One change with its two sides. With `showMore`, long values are cut, and a button asks for the rest. */
export function changeCard(change: ShownChange, names: SideNames, showMore?: () => void): Child[] {
  const { kind, path, note, within, a, b } = change;
  const [word, tone] = KINDS[kind];
  const limit = showMore ? VALUE_SHOWN : Infinity;
  const isCut = (side: Side | undefined): boolean =>
    side !== undefined &&
    (elementText(side.element).length > limit ||
      (!change.containsChanges && side.pieces.some((piece) => typeof piece === "number")));
  return [
    h(
      "div",
      "change-head",
      h("span", `badge ${tone}`, word),
      " ",
      h("code", "", pathText(path)),
      " ",
      within && muted(`in ${visible(shorten(within, 80))} `),
      note && h("span", "", `${capitalize(note)}. `),
      showMore && (isCut(a) || isCut(b)) && button("Show more", showMore, "link"),
    ),
    h("div", "change-sides", sideCell(names[0], a, b, limit), sideCell(names[1], b, a, limit)),
  ];
}

function sideCell(name: string, own: Side | undefined, other: Side | undefined, limit: number): HTMLElement {
  const label = h("span", "side-name muted", `${name} `);
  if (!own) return h("div", "side absent muted", label, "Not there");
  const { tag, choice, note, offset, size } = own.element;
  const isTagChanged = other !== undefined && other.element.tag !== tag;
  const place = `${counted(size, "byte")} at ${offset.toLocaleString("en")}`;
  const value = markedValue(elementText(own.element), other ? elementText(other.element) : "", limit);
  const facts = h(
    "span",
    "side-facts muted",
    choice && tag.startsWith("[") && `${choice} `,
    isTagChanged ? h("mark", "", tag) : tag,
    `${note ? ` (${visible(shorten(note, NOTE_SHOWN))})` : ""}, ${place}`,
  );
  const bytes = h("code", "side-bytes muted", ...own.pieces.flatMap((piece) => [hexPiece(piece), " "]));
  return h("div", "side", h("div", "", label, h("code", "side-value", ...value), " ", facts), bytes);
}

function hexPiece(piece: BytePiece): Child {
  if (typeof piece === "number") return h("i", "", `… ${counted(piece, "byte")} …`);
  return piece.differs ? h("mark", "", spacedHex(piece.bytes)) : spacedHex(piece.bytes);
}

/** A value with its difference from the other side marked, and truncated so that the mark stays visible. */
function markedValue(text: string, otherText: string, limit: number): Child[] {
  const own = [...text];
  let [from, to] = differingRange(own, [...otherText]);
  if (from < to && from + own.length - to < MIN_COMMON_LENGTH) [from, to] = [0, own.length];
  const start = to > limit && text !== otherText ? Math.max(Math.min(from - VALUE_LEAD, own.length - limit), 0) : 0;
  const end = start + limit;
  const part = (first: number, last: number): string =>
    visible(own.slice(Math.max(first, start), Math.min(last, end)).join(""));
  const mark = from < to && h("mark", "", part(from, to));
  return [start > 0 && "…", part(0, from), mark, part(to, end), end < own.length && "…"];
}
