// The trigger of `immutable: 'enforced'`. It is the twin of fields/sequence/immutable.ts, for plain SQL.
import { type SQL, sql } from 'drizzle-orm'
import type { SequenceField } from '../../../fields/sequence/field'
import type { Compiler } from '../../../table/drizzle'
import { qualified, relationOf } from '../../../table/relation'
import { anyOf, coalesce, isNotBlank, list, literal } from '../sql/fragments'
import { layoutOf } from '../sql/layout'
import { createTriggerSql, functionSource, type TriggerSql, triggerMark } from './trigger'

function guardBody({ key, owns, scope, spec, table }: SequenceField, dialect: Compiler, name: string): SQL {
  const before = (each: string): SQL => sql`old.${layoutOf(table, dialect).name(each)}`
  const after = (each: string): SQL => sql`new.${layoutOf(table, dialect).name(each)}`
  const changes = (each: string): SQL => sql`${after(each)} is distinct from ${before(each)}`
  // A row that is passed back whole has lost its microseconds.
  const rough = (date: SQL): SQL => sql`date_trunc('milliseconds', ${date})`
  const isIssued = anyOf([sql`${before(key)} is not null`, spec.label?.isRead && isNotBlank(before(spec.label.key))])
  const isChanged = anyOf([
    // A backfill may still fill in what is missing.
    ...owns.map((each) => sql`${before(each)} is not null and ${changes(each)}`),
    ...scope.keys.map(changes),
    spec.date !== undefined && sql`${rough(after(spec.date))} is distinct from ${rough(before(spec.date))}`,
  ])
  const shown = coalesce(spec.label && sql`${before(spec.label.key)}::text`, sql`${before(key)}::text`)
  const message = literal(
    'the row %s of %I is issued as %L, so its number, label, period, scope and date cannot change',
  )
  return sql`
${sql.raw(triggerMark(spec.counters))}
begin
  if (${isIssued}) and (${isChanged}) then
    raise check_violation using constraint = ${literal(name)},
      message = format(${message}, row(${list(table.primaryKey.keys.map(before))}), tg_table_name, ${shown}),
      hint = 'Correct it with a new row, such as a credit note.';
  end if;
  return new;
end
`
}

export function guardTrigger(field: SequenceField, dialect: Compiler): TriggerSql | undefined {
  if (!field.spec.guard) return undefined
  const { name } = field.spec.guard
  const relation = relationOf(field.table.source)
  const body = dialect.sqlToQuery(guardBody(field, dialect, name)).sql
  const create = `create or replace function ${qualified({ ...relation, name })}() returns trigger\n${functionSource(body)};`
  // No AFTER trigger sees the update that moves a row to another partition.
  return {
    name,
    body,
    statements: [create, createTriggerSql(relation, name, 'before update')],
    compares: field.scope.keys,
  }
}
