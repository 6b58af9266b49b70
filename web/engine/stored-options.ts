import { type CallOptions, type OPTIONS, type Option, type OptionName, optionList } from "../api/options.js";

// The API's options that the page keeps between calls, and their text in links and attributes.

type StoredName = { [N in OptionName]: (typeof OPTIONS)[N] extends { stored: object } ? N : never }[OptionName];

/** Plain data, so that it outlives a worker: a schema or prefix table is stored as its source text. */
export type StoredOptions = {
  [N in StoredName]?: (typeof OPTIONS)[N]["type"] extends "object" ? string | undefined : CallOptions[N];
};

type Place = keyof NonNullable<Option["stored"]>;

const storedList = optionList.filter(([, option]) => option.stored) as [StoredName, Required<Option>][];

export const OPTION_ATTRIBUTES = storedList.map(([, { stored }]) => stored.attribute);

/** Returns each option's text under its name in a link or as an attribute. Unset options are undefined. */
export function writeOptions(options: StoredOptions, place: Place): Record<string, string | undefined> {
  const texts = storedList.map(([name, { type, stored }]) => {
    const text = type === "flag" ? "1" : String(options[name]);
    return [stored[place], options[name] ? text : undefined];
  });
  return Object.fromEntries(texts);
}

/** An invalid number is kept as NaN, so that the conversion reports it instead of showing another block or column. */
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

/** Drops the options that choose a part of one input, such as its block or column. */
export function withoutPartOptions<T extends StoredOptions>(options: T): T {
  const kept = { ...options };
  for (const [name, { choosesPart }] of storedList) {
    if (choosesPart) delete kept[name];
  }
  return kept;
}
