import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./files.js";

export const publicFolder = join(root, "../shared/public");
/** Test options that skip, saying why, when the third-party files are absent. */
export const needsPublic = { skip: !existsSync(publicFolder) && "../shared/public is absent" };
export const readPublic = (path) => readFileSync(join(publicFolder, path));
/** The paths of what a folder holds, for `readPublic`. */
export const listPublic = (folder) => readdirSync(join(publicFolder, folder)).map((name) => `${folder}/${name}`);
export const readPublicFolder = (folder) => listPublic(folder).map(readPublic);
