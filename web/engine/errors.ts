import { OidLabError } from "../api/error.js";

export function codeOf(error: unknown): string {
  return String((error as { code?: unknown } | undefined)?.code ?? "internal");
}

/** Whether a call failed because its session was restarted or died, rather than because of its arguments. */
export function isInterrupted(error: unknown): boolean {
  return ["cancelled", "stopped"].includes(codeOf(error));
}

/** Throws "cancelled" if `value` has been closed. Only a view that is about to be replaced can still ask for it. */
export function requireOpen<T>(value: T | undefined, noun: string): T {
  if (value === undefined) throw new OidLabError("cancelled", `the ${noun} has been closed`);
  return value;
}
