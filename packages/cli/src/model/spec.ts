/** The options that the runtime reads as they were written. */
export function pick<Options extends object>(options: Options, ...names: (keyof Options)[]): Record<string, unknown> {
  return Object.fromEntries(names.filter((name) => options[name] !== undefined).map((name) => [name, options[name]]))
}

export const within = (scope: string[]): string => (scope.length > 0 ? ` within ${scope.join(' and ')}` : '')
