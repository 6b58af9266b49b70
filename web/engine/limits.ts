/** One line of at most this many characters converts in a millisecond or two, whatever it holds. */
export const SHORT_LINE = 200;

/** How many of an OID's children come with its description. */
export const FIRST_CHILDREN = 24;

/** Up to this many bytes are checked against their type unasked. Checking reads every element, and opening does not. */
export const LARGEST_CHECKED = 200_000;

/** Bytes of one value that the details lay out on request. More would stall the page. */
export const LARGEST_SHOWN_VALUE = 500_000;

/** How many blocks a menu gives with their summaries. Each has to be read for it. */
export const BLOCKS_NAMED = 200;
