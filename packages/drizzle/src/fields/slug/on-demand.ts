// What only writes and a field's helpers need, which a bundler may keep out of an app's first chunk.
// esbuild cuts that chunk in pieces by who else imports each module. With the engine here too there are fewer, and they
// compress better.
export * from '../../write/engine'
export { decideSlugs } from './allocate'
export { isAvailable } from './helpers/is-available'
export { addRedirect, listOldSlugs, pruneOldSlugs, release } from './helpers/old-links'
export { preview } from './helpers/preview'
export { holderOfSlug } from './holder'
