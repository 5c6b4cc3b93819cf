import { audit, type Finding } from '@drizzle-friendly/drizzle'
import { type DatabaseOptions, withDatabase } from '../database/connect'
import { counted, say } from '../output'

interface DoctorOptions extends DatabaseOptions {
  fix?: boolean
  json?: boolean
  strict?: boolean
}

function describe({ table, field, check, severity, expected, actual, remedy, fixed }: Finding): string {
  const line = (label: string, text: string): string =>
    `  ${label.padEnd(10)}${text.replaceAll('\n', `\n${' '.repeat(12)}`)}\n`
  return `${fixed ? 'fixed' : severity}: ${table}.${field}: ${check}\n${line('expected', expected)}${line('actual', actual)}${fixed ? '' : line('remedy', remedy)}`
}

/** Returns the exit code. */
export async function doctor(tables: string[], options: DoctorOptions): Promise<number> {
  const findings = await withDatabase(options, (db, friendly) => audit(db, friendly, { tables, fix: options.fix }))
  const open = findings.filter(({ fixed }) => !fixed)
  const errors = open.filter(({ severity }) => severity === 'error' || options.strict).length
  if (options.json) say(JSON.stringify({ ok: errors === 0, findings }, null, 2))
  else {
    for (const finding of findings) say(describe(finding))
    const fixed = findings.length > open.length ? ` Fixed ${findings.length - open.length}.` : ''
    say(
      `${open.length === 0 ? 'No problems found' : `${counted(errors, 'problem')}, ${counted(open.length - errors, 'warning')}`}.${fixed}`,
    )
  }
  return errors > 0 ? 1 : 0
}
