import { messageOf, type OidLabError } from "../../api/error.js";
import { codeOf } from "../../engine/engine.js";
import type { StructureFacts } from "../../engine/session.js";
import { button, fill, h } from "../dom.js";
import { visible } from "../format.js";
import { LatestJob } from "../latest-job.js";
import type { Host } from "../view.js";

/** Above this many bytes the text is too long for a textarea to stay usable. */
const LARGEST_EDITED = 300_000;

/** The document as DER ASCII. The input stays as it is, so an edit can always be undone. */
export class Editor {
  readonly element: HTMLElement;
  readonly #area = h("textarea", {
    "aria-label": "DER ASCII text",
    spellcheck: "false",
    autocomplete: "off",
    autocapitalize: "off",
    wrap: "off",
  });
  readonly #status = h("div", { class: "editor-status", role: "status" });
  #loaded = false;

  constructor(
    private readonly host: Host,
    onEdit: (facts: StructureFacts, text: string) => Promise<void>,
  ) {
    this.#area.readOnly = host.readOnly;
    this.element = h("div", { class: "editor", hidden: true }, this.#area, this.#status);
    const jobs = new LatestJob((error) => this.#showError(error));
    this.#area.addEventListener("input", () =>
      jobs.submit(async () => {
        const text = this.#area.value;
        await onEdit(await host.engine.call("edit", text), text);
        this.#area.ariaInvalid = "false";
        fill(this.#status);
      }),
    );
  }

  /** `text` is an earlier edit, which keeps its comments and layout. */
  async open(size: number, text?: string): Promise<void> {
    this.element.hidden = false;
    if (this.#loaded) return;
    this.#area.hidden = size > LARGEST_EDITED;
    if (this.#area.hidden) {
      return fill(
        this.#status,
        "This document is too large to edit here. Save it, or one element, as DER ASCII text; edit that, and open it as a file.",
      );
    }
    this.#area.value = text ?? (await (await this.host.engine.call("export", { of: "document" }, "text")).text());
    this.#loaded = true;
  }

  #showError(error: unknown): void {
    const { offset, length = 0 } = error as OidLabError;
    if (offset === undefined || codeOf(error) === "cancelled") {
      this.host.report(error);
      return;
    }
    const show = (): void => {
      this.#area.setSelectionRange(offset, offset + length);
      this.#area.focus();
    };
    this.#area.ariaInvalid = "true";
    fill(this.#status, h("p", "finding error", visible(messageOf(error)), ". ", button("Show", show, "link")));
  }
}
