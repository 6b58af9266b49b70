/** One line of at most this many characters converts in a millisecond or two, whatever it contains. */
export const MAX_SHORT_LINE = 200;

/** How many of an OID's children come with its description. */
export const INITIAL_CHILDREN = 24;

/** A larger document is checked against its type only on request, because the check reads every element. */
export const MAX_AUTO_CHECK_BYTES = 200_000;

/** The most bytes of one value that the details pane shows. Laying out more would freeze the page. */
export const MAX_SHOWN_VALUE_BYTES = 500_000;

/** How many blocks in a menu get a summary. Each summary means parsing its block. */
export const MAX_BLOCK_SUMMARIES = 200;
