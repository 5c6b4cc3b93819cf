// A double click or a retry sends a form twice, and must not add two rows.
import { createHash, randomUUID } from 'node:crypto'
import { eq } from 'drizzle-orm'
import type { Context } from 'hono'
import { db } from './db'
import { submissions } from './db/schema'

/** The form's hidden id and its values. So to go back, change a value and send it again is a new submission. */
async function keyOf(c: Context): Promise<string> {
  const { formId, ...values } = await c.req.parseBody()
  const text = JSON.stringify([c.req.path, formId || randomUUID(), values])
  return createHash('sha256').update(text).digest('hex')
}

/** Runs `save`, and redirects to the URL that it returns. The same submission again only redirects. */
export async function saveOnce(c: Context, save: (tx: typeof db) => Promise<string>): Promise<Response> {
  const key = await keyOf(c)
  const url = await db.transaction(async (tx) => {
    // If the first is still being saved, this waits for it. If `save` throws, the key is free again.
    const [isFirst] = await tx.insert(submissions).values({ key }).onConflictDoNothing().returning()
    if (!isFirst) {
      const [earlier] = await tx.select().from(submissions).where(eq(submissions.key, key))
      return earlier.url
    }
    const url = await save(tx)
    await tx.update(submissions).set({ url }).where(eq(submissions.key, key))
    return url
  })
  return c.redirect(url, 303)
}
