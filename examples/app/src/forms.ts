import type { Context } from 'hono'

/** What was typed into a form and, when it is shown again, why it was refused. */
export type Form<Name extends string> = Record<Name, string> & { error?: string }

/** Reads these fields as text that PostgreSQL can store. One that was not sent is empty. */
export async function readForm<Name extends string>(c: Context, ...names: Name[]): Promise<Form<Name>> {
  const body = await c.req.parseBody()
  const textOf = (value: unknown): string => (typeof value === 'string' ? value.replaceAll('\0', '').trim() : '')
  return Object.fromEntries(names.map((name) => [name, textOf(body[name])])) as Form<Name>
}

/** Whether the text would show nothing, as spaces and zero-width characters do. */
export const isBlank = (text: string): boolean => /^[\s\p{Control}\p{Default_Ignorable_Code_Point}]*$/u.test(text)

/** The number from 1 to 999,999,999 that the text spells, if any. That much fits an integer column. */
export const wholeNumber = (text: string): number | undefined =>
  /^0*[1-9]\d{0,8}$/.test(text) ? Number(text) : undefined

/** The cents of an amount from 0.01 to 10,000,000, if the text is one. */
export function centsOf(amount: string): number | undefined {
  if (!/^\d*(\.\d{1,2})?$/.test(amount)) return undefined
  const cents = Math.round(Number(amount) * 100)
  return cents > 0 && cents <= 1e9 ? cents : undefined
}
