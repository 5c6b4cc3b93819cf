// What few requests need. It brings the engine along for the same reason as the slug's file of this name.
export * from '../../write/engine-parts'
export { gapsOf } from './gap-report'
