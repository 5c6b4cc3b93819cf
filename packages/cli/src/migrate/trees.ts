import { qualified, quoteName } from '../dialect'
import { fieldsOf, slotsOf } from '../model/sides'
import { columnIn, indexEndingIn } from './catalog'
import { type Context, liveOf } from './context'

/** A field that gains `parent` starts with each slug as its path. Its links so keep working, and backfill retires them. */
export function enterTrees(context: Context): void {
  const { plan } = context
  for (const { table, field } of fieldsOf(context.model)) {
    const live = liveOf(context, table)
    for (const { key, leaf } of slotsOf(field)) {
      if (!live || !leaf) continue
      const [path, slug] = [table.context.nameOf(key), table.context.nameOf(leaf)]
      if (columnIn(live, path) || !indexEndingIn(live, slug)) continue
      plan.explain(`${table.name}.${field.key} gains paths. Run \`friendly backfill\` next.`)
      plan.addColumn(live, path, 'text')
      plan.add(live, `update ${qualified(live.relation)} set ${quoteName(path)} = ${quoteName(slug)};`)
    }
  }
}
