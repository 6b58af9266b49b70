import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { root, temporaryFolder } from "./files.js";

// Real values are written out as TypeScript literals, and tsc checks them against types.d.ts.
// It refuses a literal with a field that is undeclared, missing or of another type.

/** Strings are cut to this length, which is more than that of any string literal type. */
const LONGEST_STRING = 24;

function literal(value) {
  if (value instanceof Uint8Array) return "bytes";
  if (typeof value === "function") return "method";
  if (typeof value === "string") return JSON.stringify(value.slice(0, LONGEST_STRING));
  if (typeof value === "number") return "0";
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value)) return `[${[...new Set(value.map(literal))].join(", ")}]`;
  const fields = Object.entries(value).map(([key, field]) => `${key}: ${literal(field)}`);
  return `{ ${fields.join(", ")} }`;
}

/** Returns tsc's complaints about pairs of a value and its type, in which `api` is the module. */
export function typeErrors(claims) {
  const lines = [
    `import type * as api from ${JSON.stringify(join(root, "web/api/types.js"))};`,
    "declare const bytes: Uint8Array;",
    "declare const method: (...args: unknown[]) => never;",
    "declare function holds<T>(value: T): void;",
    "type Methods<T> = { [K in keyof T]-?: T[K] extends (...args: never[]) => unknown ? K : never }[keyof T];",
    ...new Set(claims.map(([value, type]) => `holds<${type}>(${literal(value)});`)),
  ];
  const folder = temporaryFolder();
  writeFileSync(join(folder, "replies.ts"), lines.join("\n"));
  const flags = ["--noEmit", "--strict", "--exactOptionalPropertyTypes", "--target", "es2022", "--pretty", "false"];
  const options = { cwd: folder, encoding: "utf8" };
  const tsc = spawnSync(join(root, "node_modules/.bin/tsc"), [...flags, "replies.ts"], options);
  if (tsc.error) throw tsc.error;
  if (tsc.status === 0) return [];
  return (tsc.stdout + tsc.stderr)
    .trim()
    .split(/\n(?! )/)
    .map((complaint) => `${complaint}\n${lines[/\((\d+),/.exec(complaint)?.[1] - 1]}`);
}
