// Counters and history under a scope that a foreign key has taken the rows out of.
import type { Db, Finding } from '@drizzle-friendly/drizzle'
import { sql } from 'drizzle-orm'
import { qualified, quoteName, quoteText, RENAMED, run } from '../dialect'
import type { Model } from '../model/model'
import type { SidePlan } from '../model/plans'
import { renamingCall, scopeColumnIn, sidesFor } from '../model/scope-moves'
import { fieldsOf, type Member } from '../model/sides'

const LISTED = 10

/** A foreign key, as far as it is on the scope: the keys of the user's columns, and the parent's names for them. */
interface Reference {
  parent: string
  keys: string[]
  targets: string[]
}

/** From the catalog, as a migration by hand may have one that the schema does not. A parent that is hidden proves nothing. */
async function movingReferences(db: Db, { table: { context }, field }: Member): Promise<Reference[]> {
  const rows = await run<[string, string]>(
    db,
    sql`select confrelid::regclass::text, json_agg(json_build_array(own.attname, theirs.attname) order by own.attnum)::text
      from pg_constraint c cross join unnest(conkey, confkey) as _pair(own_number, their_number)
      join pg_attribute own on own.attrelid = conrelid and own.attnum = own_number
      join pg_attribute theirs on theirs.attrelid = confrelid and theirs.attnum = their_number
      where conrelid = to_regclass(${qualified(context.relation)}::text) and conparentid = 0
        and (confupdtype in ('c', 'n', 'd') or confdeltype in ('n', 'd'))
        and has_table_privilege(confrelid, 'select') and not row_security_active(confrelid)
      group by c.oid, confrelid order by c.oid`,
  )
  return rows.flatMap(([parent, pairs]) => {
    const targetOf = new Map<string, string>(JSON.parse(pairs))
    const keys = (field.spec.scope as string[]).filter((key) => targetOf.has(context.nameOf(key)))
    const targets = keys.map((key) => quoteName(targetOf.get(context.nameOf(key)) as string))
    return keys.length > 0 ? { parent, keys, targets } : []
  })
}

async function orphanedScopes(db: Db, member: Member, plan: SidePlan, reference: Reference): Promise<string[]> {
  const { parent, keys, targets } = reference
  const own = keys.map((key) => scopeColumnIn(plan, member, key))
  const scopesWhere = (condition: string): string =>
    `select ${own.join(', ')} from ${qualified(plan)} where ${condition}`
  // `renameScope` leaves a mark among the counters of numbers, and only old links in history.
  const isCounters = plan.key === 'period'
  const due = scopesWhere(`(${own.join(', ')}) is not null${isCounters ? '' : ' and retired_at is null'}`)
  const renamed = isCounters ? ` except ${scopesWhere(`period = ${quoteText(RENAMED)}`)}` : ''
  const rows = await run<string[]>(
    db,
    sql.raw(`select ${own.map((name) => `${name}::text`).join(', ')} from (
      ${due}${renamed}
      except select ${targets.join(', ')} from ${parent}) as _gone order by 1 limit ${LISTED + 1}`),
  )
  return rows.map((row) => keys.map((key, i) => `${key}=${row[i]}`).join(', '))
}

/** `found` is what the other checks gave. A field that lacks a table or a column waits for that. */
export async function checkLeftBehind(db: Db, model: Model, tables: string[], found: Finding[]): Promise<Finding[]> {
  const findings: Finding[] = []
  for (const member of fieldsOf(model)) {
    const about = { table: member.table.name, field: member.field.key }
    const isWhole = !found.some(
      ({ table, field, check }) =>
        table === about.table && field === about.field && /^missing-(table|column)/.test(check),
    )
    const sides = sidesFor(model, member).filter(({ scope }) => scope.length > 0)
    if (!isWhole || sides.length === 0 || (tables.length > 0 && !tables.includes(about.table))) continue
    for (const reference of await movingReferences(db, member)) {
      const scopes = new Set<string>()
      // Suffix counters and a namespace's claims keep nothing from being issued again.
      for (const plan of sides.filter(({ key, namespace }) => key !== 'base' && !namespace))
        for (const scope of await orphanedScopes(db, member, plan, reference)) scopes.add(scope)
      if (scopes.size === 0) continue
      findings.push({
        ...about,
        check: 'left-behind',
        severity: 'warning',
        expected: `counters and history only for the scopes that ${reference.parent} has`,
        actual: [...scopes].slice(0, LISTED).join('; ') + (scopes.size > LISTED ? '; and more' : ''),
        remedy: `If the key was changed, call ${renamingCall(member, reference.keys)}, or a number or an old slug can be issued again. If the scope is gone for good, delete its rows from ${sides.map(qualified).join(' and ')}.`,
      })
    }
  }
  return findings
}
