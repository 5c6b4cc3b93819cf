import { FriendlyError } from 'drizzle-friendly'

/** What to say beside a slug's field. `rival` is who else could have it. Any other error is thrown again. */
export function slugProblem(error: unknown, rival: string): string {
  if (!(error instanceof FriendlyError)) throw error
  if (error.code === 'SLUG_TAKEN') return `This slug is taken, by ${rival} or one of its old links.`
  if (error.code === 'SLUG_RESERVED') return 'This slug is reserved.'
  if (error.code === 'INVALID_VALUE') return 'A slug needs a letter or a digit.'
  throw error
}
