/** Creates a row for each title, each under the one before, and gives them all. */
export async function chain(db, helpers, titles, more = {}) {
  const rows = []
  for (const title of titles) rows.push(await helpers.create(db, { title, parentId: rows.at(-1)?.id ?? null, ...more }))
  return rows
}

export async function collect(iterable) {
  const all = []
  for await (const item of iterable) all.push(item)
  return all
}
