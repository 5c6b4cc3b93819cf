import { examine, type Finding, type Report } from '@drizzle-friendly/drizzle'
import { type DatabaseOptions, withDatabase } from '../database/connect'
import { checkDistribution } from '../database/distribution-checks'
import { checkLeftBehind } from '../database/left-behind'
import { checkPolicies } from '../database/policies'
import { secondPushWarnings } from '../database/second-push'
import { isPortable } from '../dialect'
import { isOfFirstRelease, isOfSecondRelease } from '../earlier-release'
import { emitFiles } from '../emit/files'
import { staleFiles } from '../generated'
import type { Project } from '../load/project'
import { counted, say, shown, warn } from '../output'
import { checkEarlierNames } from '../portable/left-behind'

interface DoctorOptions extends DatabaseOptions {
  fix?: boolean
  json?: boolean
  strict?: boolean
}

function describe(
  { table, field, check, severity, expected, actual, remedy, fixed }: Finding,
  label: string = severity,
): string {
  const line = (name: string, text: string): string =>
    `  ${name.padEnd(10)}${text.replaceAll('\n', `\n${' '.repeat(12)}`)}\n`
  return `${fixed ? 'fixed' : label}: ${table && `${table}.${field}: `}${check}\n${line('expected', expected)}${line('actual', actual)}${fixed ? '' : line('remedy', remedy)}`
}

/** The other checks go by the config, and the app by these files. */
function checkFiles(project: Project): Report {
  const { out } = project.schema
  const stale = staleFiles(out, emitFiles(project))
  if (stale.length === 0) return { findings: [], advice: [] }
  const found: Finding[] = [
    {
      table: '',
      field: '',
      check: 'stale-files',
      severity: 'warning',
      expected: 'generated files that match the config and the schema',
      actual: `${stale.join(', ')} in ${shown(out)} ${stale.length > 1 ? 'are' : 'is'} stale, so your app may not do what the config says`,
      remedy: 'Run `friendly generate`.',
    },
  ]
  return isOfFirstRelease(project) || isOfSecondRelease(project)
    ? { findings: [], advice: found }
    : { findings: found, advice: [] }
}

/** Returns the exit code. */
export async function doctor(tables: string[], options: DoctorOptions): Promise<number> {
  const wanted = { tables, fix: options.fix }
  const reports = await withDatabase(options, async (db, friendly, project) => {
    const { model } = project
    const only = (findings: Finding[]): Report => ({ findings, advice: [] })
    const files = checkFiles(project)
    if (isPortable(model.dialect)) {
      const fields = await examine(db, friendly, wanted)
      return [files, fields, only(await checkEarlierNames(db, project, tables, fields.findings))]
    }
    for (const warning of await secondPushWarnings(db, project)) warn(warning)
    // Citus refuses the other checks' queries while a table is out of place.
    const misplaced = await checkDistribution(db, model, tables)
    if (misplaced.length > 0) return [files, only(misplaced)]
    const fields = await examine(db, friendly, wanted)
    const leftBehind = only(await checkLeftBehind(db, model, tables, fields.findings))
    return [files, leftBehind, fields, await checkPolicies(db, model, wanted)]
  })
  const findings = reports.flatMap((report) => report.findings)
  const advice = reports.flatMap((report) => report.advice)
  const open = findings.filter(({ fixed }) => !fixed)
  const errors = open.filter(({ severity }) => severity === 'error' || options.strict).length
  if (options.json) say(JSON.stringify({ ok: errors === 0, findings, ...(advice.length > 0 && { advice }) }, null, 2))
  else {
    for (const finding of findings) say(describe(finding))
    for (const each of advice) say(describe(each, 'advice'))
    const mended = [...findings, ...advice].filter((each) => each.fixed).length
    const fixed = mended > 0 ? ` Fixed ${mended}.` : ''
    say(
      `${open.length === 0 ? 'No problems found' : `${counted(errors, 'problem')}, ${counted(open.length - errors, 'warning')}`}.${fixed}`,
    )
  }
  return errors > 0 ? 1 : 0
}
