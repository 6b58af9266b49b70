import { messageOf } from "../../api/error.js";
import type { Conversion, Diagnostic } from "../../api/types.js";
import { hasError } from "../../engine/conversion.js";
import { codeOf } from "../../engine/errors.js";
import type { Outcome } from "../../engine/session/converter.js";
import { diagnosticList } from "../diagnostics.js";
import { button, type Child, fill, h, muted } from "../dom.js";
import { capitalize, shorten, visible } from "../format.js";
import type { Host } from "../view.js";
import { SLOW_MS } from "../watchdog.js";

/** The two areas under the Input box: what the input was read as, and its problems. They also show failed calls. */
export class Status {
  readonly reading = h("div", { class: "reading", role: "status", id: "reading", part: "reading" });
  readonly problems = h("div", { "aria-live": "polite", id: "problems", part: "problems" });
  /** It is not a live region, or a screen reader would announce each step. */
  readonly #download = h("progress", { "aria-label": "Download", "aria-live": "off" });

  constructor(private readonly textarea: HTMLTextAreaElement) {
    textarea.setAttribute("aria-describedby", "reading problems");
  }

  show(outcome: Outcome | undefined, host: Host): void {
    const hadFocus = this.reading.matches(":focus-within");
    fill(this.reading, ...(outcome ? readingLine(outcome, host) : []));
    fill(this.problems, outcome && diagnosticList(inputDiagnostics(outcome), host.selectText));
    if (hadFocus) (this.reading.querySelector("button") ?? this.textarea).focus();
    this.textarea.ariaInvalid = String(outcome !== undefined && hasError(outcome.conversion));
  }

  showFailure(error: unknown, retry: () => void, isConverting: boolean): void {
    const code = codeOf(error);
    if (code === "cancelled") return;
    const notLoaded = code === "load-failed" || code === "wrong-release";
    const message = notLoaded ? `The codec could not be loaded: ${messageOf(error)}.` : capitalize(messageOf(error));
    const action =
      code === "wrong-release" ? button("Reload", () => location.reload()) : button("Retry", () => retry());
    const canRetry = notLoaded || code === "stopped";
    fill(this.problems, h("p", { class: "finding error", role: "alert" }, visible(message), " ", canRetry && action));
    if (notLoaded || isConverting) fill(this.reading);
  }

  /** Waits for work that needs the codec, and shows the download's progress if that takes a while. */
  async whileLoading(work: Promise<unknown>): Promise<void> {
    const show = (): void => fill(this.reading, muted("Loading the codec…"), this.#download);
    const timer = setTimeout(show, SLOW_MS);
    await work.finally(() => clearTimeout(timer));
  }

  setDownloaded(fraction: number): void {
    // Compiling follows the download and takes an unknown time, so the bar becomes indeterminate.
    if (fraction < 1) this.#download.value = fraction;
    else this.#download.removeAttribute("value");
  }
}

/** The conversion's diagnostics, without those that its view lists itself. */
function inputDiagnostics({ conversion, structure, module }: Outcome): Diagnostic[] {
  if (structure) return conversion.diagnostics.filter((diagnostic) => diagnostic.in !== "bytes");
  return module && conversion.kind === "schema" ? [] : conversion.diagnostics;
}

function briefResult(conversion: Conversion): string {
  const found = conversion.oid ?? conversion.relativeOid;
  if (found !== undefined) return `: ${shorten(found, 40)}`;
  return hasError(conversion) ? " (with errors)" : "";
}

/** The line under the box: what the input was read as, and the other readings. */
function readingLine({ conversion, module }: Outcome, host: Host): Child[] {
  const others = conversion.alternatives.map((other) =>
    button(visible(other.readAs + briefResult(other)), () => host.choose({ as: other.form }), "chip"),
  );
  const isUnknown = conversion.form === "unknown";
  // The Module view has its own button, which also loads the names.
  const offersNames = conversion.defines?.includes("names") && !module;
  const readAs = isUnknown ? ["Not recognized."] : ["Read as ", h("strong", "", visible(conversion.readAs))];
  const spoken = h("span", "unseen", `${briefResult(conversion)} ${visible(shorten(conversion.name ?? "", 200))}`);
  return [
    h("span", "", ...readAs, spoken),
    others.length > 0 && muted(isUnknown ? "Try it as" : "or as"),
    ...others,
    offersNames && host.useInput && button("Use as names", host.useInput, "chip primary"),
  ];
}
