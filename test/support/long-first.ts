import { BaseSequencer } from 'vitest/node'

// These have the longest files. One that started last would leave the other cores idle.
const FIRST = ['drivers', 'all', 'server', 'package', 'cli', 'tenants']

const rankOf = ({ project }) => (FIRST.includes(project.name) ? FIRST.indexOf(project.name) : FIRST.length)

export class LongFirst extends BaseSequencer {
  async sort(files) {
    return (await super.sort(files)).sort((a, b) => rankOf(a) - rankOf(b))
  }
}
