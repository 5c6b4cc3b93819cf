import * as is from '../config/checks'
import { configError, type Place, show } from '../errors'
import { ALPHABETS, type CodeOptions, symbolsOf } from './alphabet'

export const codeChecks: is.Checks<CodeOptions> = {
  prefix: is.anyText,
  alphabet: is.either(is.oneOf(...Object.keys(ALPHABETS)), {
    expected: "{ symbols: '…' }",
    accepts: (value) => is.isRecord(value) && Object.keys(value).length === 1 && is.text.accepts(value.symbols),
  }),
}

export function verifyCode({ prefix = '', alphabet }: CodeOptions, place: Place): void {
  const symbols = symbolsOf(alphabet)
  const repeated = symbols.find((symbol, i) => symbols.indexOf(symbol) !== i)
  if (repeated) throw configError(place, `the alphabet repeats ${show(repeated)}. List each symbol once.`)
  if (symbols.length < 2 || symbols.length > 256) throw configError(place, 'give the alphabet 2 to 256 symbols.')
  if (/\s/.test(symbols.join('')) || /^\s/.test(prefix)) {
    throw configError(place, 'finders ignore spaces around a code. Remove them from the alphabet or the prefix.')
  }
}
