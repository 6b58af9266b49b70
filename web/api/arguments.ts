import { OidLabError } from "./error.js";

// Checks on what callers pass, so that a wrong type never reaches Go.

/** The codec's limit on one input. It is checked here too, so that an oversized one is never copied. */
export const MAX_INPUT = 128 * 1024 * 1024;

export function checkSize(size: number): void {
  if (size > MAX_INPUT) throw new OidLabError("limit", `the input is ${size} bytes, over the limit of 128 MiB`);
}

export function wrongType(name: string, wanted: string, value: unknown): OidLabError {
  const given = value === null ? "null" : typeof value === "number" ? value : typeof value;
  return new OidLabError("bad-argument", `${name} must be ${wanted}, not ${given}`);
}

export function text(value: unknown, name: string): string {
  if (typeof value !== "string") throw wrongType(name, "a string", value);
  checkSize(value.length);
  return value;
}

export function bytes(value: unknown, name: string, wanted = "a Uint8Array"): Uint8Array {
  // instanceof would refuse an array from another realm, such as an iframe or a test runner's sandbox.
  if (!ArrayBuffer.isView(value) || (value as Uint8Array)[Symbol.toStringTag] !== "Uint8Array") {
    throw wrongType(name, wanted, value);
  }
  checkSize(value.byteLength);
  if (value.byteLength === 0) return new Uint8Array(); // It may be detached.
  return value instanceof Uint8Array ? value : new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
}

export function textOrBytes(value: unknown, name: string): string | Uint8Array {
  return typeof value === "string" ? text(value, name) : bytes(value, name, "a string or a Uint8Array");
}

/** Returns a new array of the one or more sources. */
export function sources(value: unknown, name: string): (string | Uint8Array)[] {
  if (!Array.isArray(value)) return [textOrBytes(value, name)];
  const all = Array.from(value, (item, i) => textOrBytes(item, `${name}[${i}]`));
  checkSize(all.reduce((size, item) => size + item.length, 0));
  return all;
}

export function count(value: unknown, name: string): number {
  if (typeof value !== "number" || !(value >= 0) || Math.floor(value) !== value) {
    throw wrongType(name, "a whole number from 0", value);
  }
  return Math.min(value, 2 ** 40);
}

export function flag(value: unknown, name: string): boolean {
  if (value !== undefined && typeof value !== "boolean") throw wrongType(name, "true or false", value);
  return value === true;
}

export function options<T extends object>(value: T | undefined): Partial<T> {
  if (value !== undefined && typeof value !== "object") throw wrongType("options", "an object", value);
  return value ?? {};
}

/** For text that becomes bytes: half a surrogate pair would silently turn into U+FFFD. */
export function wellFormedText(value: unknown, name: string): string {
  const offset = text(value, name).search(/\p{Cs}/u);
  if (offset >= 0)
    throw new OidLabError("stray-character", "half of a surrogate pair is not a character", { offset, length: 1 });
  return value as string;
}

/** Returns the items with a newline after each. */
export function lines(value: unknown, name: string): string {
  if (!Array.isArray(value)) throw wrongType(name, "an array of strings", value);
  // A newline inside an item becomes a space, which is refused where it stands.
  const items = Array.from(value, (item, i) => `${text(item, `${name}[${i}]`).replaceAll("\n", " ")}\n`);
  checkSize(items.reduce((size, item) => size + item.length, 0));
  return items.join("");
}

export function callback<T>(value: T | undefined, name: string): T | undefined {
  if (value !== undefined && typeof value !== "function") throw wrongType(name, "a function", value);
  return value;
}

export function oneOf<T>(choices: Record<string, T>, key: unknown, name: string): T {
  if (typeof key === "string" && Object.hasOwn(choices, key)) return choices[key] as T;
  throw wrongType(name, `one of ${Object.keys(choices).join(", ")}`, key);
}
