import { type CallOptions, type OPTIONS, type Option, type OptionName, optionList } from "../api/options.js";
import type { Choices } from "./session.js";

// The options that outlive a call, as the page holds them and as links and attributes spell them.

type StoredName = { [N in OptionName]: (typeof OPTIONS)[N] extends { stored: object } ? N : never }[OptionName];

/** Plain data, which outlives a worker: an object is the text that makes it. */
export type StoredOptions = {
  [N in StoredName]?: (typeof OPTIONS)[N]["type"] extends "object" ? string | undefined : CallOptions[N];
};

type Place = keyof NonNullable<Option["stored"]>;

const storedList = optionList.filter(([, option]) => option.stored) as [StoredName, Required<Option>][];

export const OPTION_ATTRIBUTES = storedList.map(([, { stored }]) => stored.attribute);

/** The text of each option, by its name in that place. One that is not set has none. */
export function writeOptions(options: StoredOptions, place: Place): Record<string, string | undefined> {
  const texts: Record<string, string | undefined> = {};
  for (const [name, { type, stored }] of storedList) {
    const text = type === "flag" ? "1" : String(options[name]);
    texts[stored[place]] = options[name] ? text : undefined;
  }
  return texts;
}

/** A count that is no number is kept, so that the call refuses it rather than show some other part. */
export function readOptions(textOf: (name: string) => string | null, place: Place): StoredOptions {
  const options: Record<string, unknown> = {};
  for (const [name, { type, stored }] of storedList) {
    const text = textOf(stored[place]);
    if (text === null) continue;
    if (type === "flag") options[name] = true;
    else if (text !== "") options[name] = type === "count" ? Number(text) : text;
  }
  return options;
}

/** What the user has made of one input. These have the same names in a link and on the element. */
export const EDITS = ["edit", "json", "type"] as const;

export function readEdits(textOf: (name: string) => string | null): Pick<Choices, (typeof EDITS)[number]> {
  return Object.fromEntries(EDITS.map((name) => [name, textOf(name) ?? undefined]));
}

/** The options that still hold when the input is replaced by another. */
export function forAnotherInput<T extends StoredOptions>(options: T): T {
  const kept = { ...options };
  for (const [name, { choosesPart }] of storedList) {
    if (choosesPart) delete kept[name];
  }
  return kept;
}
