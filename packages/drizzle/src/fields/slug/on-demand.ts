// What only writes and a field's helpers need. It is imported where it is used, so that a bundler keeps it out of an app's first chunk.
// esbuild cuts that chunk in pieces by who else imports each module. With the engine here too there are fewer, and they
// compress better.
export * from '../../write/engine-parts'
export { addRedirect } from './add-redirect'
export { slugAllocation } from './allocation'
export { isAvailable } from './is-available'
export { oldSlugs, pruneSlugs, release } from './old-slugs'
export { preview } from './preview'
export { stepOverTaken } from './suffixes'
