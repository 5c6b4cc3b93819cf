// What only collisions and a field's helpers need, which a bundler may keep out of an app's first chunk.
// esbuild cuts that chunk in pieces by who else imports each module. With the engine here too there are fewer, and they
// compress better.
export * from '../../write/engine'
export { holderOfSlug } from './holder'
export { isAvailable } from './is-available'
export { addRedirect, listOldSlugs, pruneOldSlugs, release } from './old-links'
export { preview } from './preview'
export { stepOverTaken } from './suffixes'
