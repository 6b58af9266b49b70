import type { Conversion, Diagnostic } from "../api/types.js";

/** The message of a conversion's first finding of this severity. */
export function firstMessage({ diagnostics }: Conversion, severity: Diagnostic["severity"]): string | undefined {
  return diagnostics.find((finding) => finding.severity === severity)?.message;
}

export function hasError(conversion: Conversion): boolean {
  return firstMessage(conversion, "error") !== undefined;
}

/** The conversion itself if it has bytes, and else its lenient reading if there is one. */
export function shownReading(conversion: Conversion): Conversion | undefined {
  return conversion.der ? conversion : conversion.alternatives.find(({ form }) => form === "lenient");
}
