/** `npm test` leaves out some slow repeats, so as to stay short. The matrix runs them all. */
export const IS_FULL = Boolean(process.env.FRIENDLY_FULL)
