import type { Engine } from "../engine/engine.js";
import type { Choices } from "../engine/session.js";

/** The choices that take back all that was edited. */
export const UNEDITED: Choices = { edit: undefined, json: undefined };

export interface View {
  element: HTMLElement;
  /** The element is plain enough for patch(), so one such view can become the next in place. */
  patchable?: boolean;
  /** Called once the element is on the page. */
  onShown?(): void;
  /** Draws the rows again, because more names have arrived. A view without it is made anew. */
  redraw?(): void;
  /** Called when the user leaves a view that was shown over another. */
  onBack?(): void;
  /** Stops the view's background work when another takes its place. */
  dispose?(): void;
}

/** What a view can ask of the converter around it. */
export interface Host {
  readonly engine: Engine;
  readonly readOnly: boolean;
  /** Shows an OID over the current view, with a way back. */
  openOid(dotted: string, relative?: boolean): void;
  openAttrtyp(hex: string): void;
  /** Shows any view over the current one. */
  overlay(view: View): void;
  /** Opens "Compare with…" over the Structure view. */
  compare(): void;
  /** Replaces the input. */
  setInput(input: string | File, choices?: Choices): void;
  /** Makes the input's types and names available for later inputs, where there is a panel to hold them. */
  readonly useInput: (() => void) | undefined;
  /** The same for files. */
  readonly loadFiles: ((...files: File[]) => void) | undefined;
  /** Selects a range of the input, unless that is a file. */
  readonly selectText: ((start: number, end: number) => void) | undefined;
  /** Reads the same input another way. */
  choose(choices: Choices): void;
  readonly choices: Choices;
  /** Notes a choice that the view has already acted on, for Share and for a restart. */
  remember(choices: Choices): void;
  announce(words: string): void;
  /** Shows the failure of a background call. */
  report(error: unknown): void;
}
