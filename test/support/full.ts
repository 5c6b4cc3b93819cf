/** Set by the matrix, which takes none of the short cuts that keep `npm test` quick. */
export const IS_FULL = Boolean(process.env.FRIENDLY_FULL)
