// When an old link was retired. A permanent one has that time some three thousand years ahead, which no `prune` reaches.

export const PERMANENT_MS = 100_000_000_000_000

/** Reads the stored time, in milliseconds. It is null where a plain update replaced the value. */
export function retirement(time: number | null): { retiredAt: Date | null; permanent?: true } {
  if (time === null || time < PERMANENT_MS) return { retiredAt: time === null ? null : new Date(time) }
  return { retiredAt: new Date(time - PERMANENT_MS), permanent: true }
}
