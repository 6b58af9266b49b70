import type { Diagnostic } from "./types.js";

export class OidLabError extends Error {
  override name = "OidLabError";
  code: string;
  declare offset?: number;
  declare length?: number;
  declare line?: number;
  declare column?: number;
  declare source?: number;
  declare path?: string;

  constructor(code: string, message: string, place: Partial<Diagnostic> = {}) {
    super(message);
    this.code = code;
    for (const key of ["offset", "length", "line", "column", "source"] as const) {
      const value = place[key];
      if (value !== undefined) this[key] = value;
    }
    if (place.path !== undefined) this.path = place.path;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
