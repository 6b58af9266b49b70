/** What the document is compared with: a second input, or without one, another block of the first. */
export interface Second {
  input?: string | File | undefined;
  block?: number | undefined;
  as?: string | undefined;
}

/** The names of its parts, which are the same in a link and on the element. */
export const SECOND_NAMES = { input: "compare", block: "compare-block", as: "compare-as" } as const;

/** The comparison is open, and has been given nothing yet. */
export function isEmpty({ input, block }: Second): boolean {
  return input === undefined ? block === undefined : typeof input === "string" && input.trim() === "";
}

/** A file is the caller's to write. */
export function writeSecond({ input, block, as }: Second = {}): Record<string, string | undefined> {
  return {
    [SECOND_NAMES.block]: block?.toString(),
    [SECOND_NAMES.as]: as,
    [SECOND_NAMES.input]: typeof input === "string" ? input : undefined,
  };
}

export function readSecond(textOf: (name: string) => string | null, file?: File): Second | undefined {
  const input = file ?? textOf(SECOND_NAMES.input) ?? undefined;
  const block = textOf(SECOND_NAMES.block);
  if (input === undefined && !block) return undefined;
  return { input, block: block ? Number(block) : undefined, as: textOf(SECOND_NAMES.as) || undefined };
}
