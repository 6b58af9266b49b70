import type { Conversion, Diagnostic } from "../api/types.js";

/** The message of a conversion's first diagnostic of this severity. */
export function firstMessage({ diagnostics }: Conversion, severity: Diagnostic["severity"]): string | undefined {
  return diagnostics.find((diagnostic) => diagnostic.severity === severity)?.message;
}

export function hasError(conversion: Conversion): boolean {
  return firstMessage(conversion, "error") !== undefined;
}

/** The reading to show: the conversion if it has bytes, and otherwise its lenient alternative, if any. */
export function displayedReading(conversion: Conversion): Conversion | undefined {
  return conversion.der ? conversion : conversion.alternatives.find(({ form }) => form === "lenient");
}
