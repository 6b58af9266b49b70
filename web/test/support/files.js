import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../../..", import.meta.url));
export const dist = join(root, "dist");

export const publicFolder = join(root, "../shared/public");
/** Test options that skip, saying why, when the third-party files are absent. */
export const needsPublic = { skip: !existsSync(publicFolder) && "../shared/public is absent" };
/** Test options that skip, saying why, when the build was made with a Go release that wasmtune does not know. */
export const needsTuning = () => ({ skip: JSON.parse(readFileSync(join(dist, "release.json"))).untuned });
export const readPublic = (path) => readFileSync(join(publicFolder, path));
/** The paths of what a folder holds, for `readPublic`. */
export const listPublic = (folder) => readdirSync(join(publicFolder, folder)).map((name) => `${folder}/${name}`);
export const readPublicFolder = (folder) => listPublic(folder).map(readPublic);

export function cases(file, op) {
  const lines = readFileSync(join(root, "testdata/cases", file), "utf8")
    .trim()
    .split("\n");
  const rows = lines.map((line) => JSON.parse(line)).filter((row) => row.op === op);
  if (rows.length === 0) throw new Error(`${file} has no ${op} rows`);
  return rows;
}

export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), "oidlab-"));
  process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export const hex = (bytes) => Buffer.from(bytes).toString("hex");
export const unhex = (digits) => new Uint8Array(Buffer.from(digits.replaceAll(" ", ""), "hex"));
