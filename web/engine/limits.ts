/** How many of an OID's children come with its description. */
export const FIRST_CHILDREN = 24;
