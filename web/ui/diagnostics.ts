import { messageOf } from "../api/error.js";
import type { Diagnostic } from "../api/types.js";
import { button, h } from "./dom.js";
import { counted, sentence, shorten, visible } from "./format.js";

const SHOWN = 20;

function place({ in: unit, offset, line, column }: Diagnostic): string | undefined {
  if (line !== undefined) return line > 1 ? `at line ${line}, column ${column}` : `at column ${column}`;
  return unit === "bytes" ? `at byte ${offset}` : undefined;
}

/** What a failed call says. */
export function errorLine(error: unknown): HTMLElement {
  return h("p", "finding error", visible(sentence(messageOf(error))));
}

/** One finding. With `goTo`, its place is a button. */
export function diagnosticItem(diagnostic: Diagnostic, goTo?: () => void): HTMLElement {
  const { severity, clause, excerpt } = diagnostic;
  const where = place(diagnostic);
  // The place is shown after the message, so it need not start it too.
  const message = where ? diagnostic.message.replace(/^line \d+, column \d+: /, "") : diagnostic.message;
  return h(
    "li",
    `finding ${severity}`,
    h("strong", "severity", sentence(severity)),
    " ",
    h("span", "message", `${visible(shorten(message, 600))}${where ? "," : ""}`),
    " ",
    where && (goTo ? button(where, goTo, "link") : h("span", "muted", where)),
    clause && h("span", "muted", ` (${clause})`),
    excerpt &&
      h(
        "code",
        "excerpt",
        visible(excerpt.before),
        h("mark", "", visible(excerpt.marked) || " "),
        visible(excerpt.after),
      ),
  );
}

export function diagnosticList(
  diagnostics: Diagnostic[],
  selectText?: (start: number, end: number) => void,
): HTMLElement | undefined {
  if (diagnostics.length === 0) return undefined;
  const items = diagnostics.slice(0, SHOWN).map((diagnostic) => {
    const { offset = 0, length = 0 } = diagnostic;
    return diagnosticItem(
      diagnostic,
      selectText && diagnostic.in === "text" ? () => selectText(offset, offset + length) : undefined,
    );
  });
  const more = diagnostics.length - SHOWN;
  return h("ul", "findings", ...items, more > 0 && h("li", "muted", `and ${counted(more, "more finding")}`));
}
