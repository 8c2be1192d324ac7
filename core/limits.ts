/** How many brackets may be open at once, an identifier's parenthesis included. */
export const MAX_DEPTH = 1024;
