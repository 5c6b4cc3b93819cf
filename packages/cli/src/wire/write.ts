import { isUtf8 } from 'node:buffer'
import { readFileSync, writeFileSync } from 'node:fs'
import { CliError, messageOf } from '../errors'
import type { Project } from '../load/project'
import { shown } from '../output'
import { type Need, needsOf } from './needs'
import { Source } from './source'

interface Edited {
  /** The new text of each file, and the old. */
  files: Map<string, { before: string; after: string }>
  needs: Need[]
}

function edit(needs: Need[]): Edited {
  const edited: Edited = { files: new Map(), needs: [] }
  for (const need of needs) {
    const { file } = need
    const bytes = file && !/[\\/]node_modules[\\/]/.test(file) ? readFileSync(file) : undefined
    if (!file || !bytes || !isUtf8(bytes)) continue
    const source = Source.of(edited.files.get(file)?.after ?? bytes.toString(), file)
    if (!source || !need.edit(source)) continue
    edited.files.set(file, { before: bytes.toString(), after: source.toString() })
    edited.needs.push(need)
  }
  return edited
}

function save({ files }: Edited, version: 'before' | 'after'): void {
  for (const [path, texts] of files) {
    try {
      if (readFileSync(path, 'utf8') !== texts[version]) writeFileSync(path, texts[version])
    } catch (cause) {
      throw new CliError(
        `Could not write to ${shown(path)}: ${messageOf(cause)}. Make it writable, or leave out --write.`,
        { cause },
      )
    }
  }
}

/**
 * Makes the edits that the project needs, and gives the files that changed. An edit stays only where the project then
 * loads and no longer needs it, which a wrapper of the user's own around pgTable could prevent.
 */
export async function writeWiring(needs: Need[], load: () => Promise<Project>): Promise<string[]> {
  const edited = edit(needs)
  if (edited.needs.length === 0) return []
  save(edited, 'after')
  const left = await load().then(needsOf, () => undefined)
  const worked = left && edited.needs.filter(({ id }) => !left.some((need) => need.id === id))
  if (worked?.length === edited.needs.length) return [...edited.files.keys()]
  save(edited, 'before')
  if (worked) return writeWiring(worked, load)
  // One of them broke the project, so each is tried alone.
  const files: string[] = []
  for (const need of edited.needs.length > 1 ? edited.needs : []) files.push(...(await writeWiring([need], load)))
  return [...new Set(files)]
}
