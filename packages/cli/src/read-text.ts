import { isUtf8 } from 'node:buffer'
import { existsSync, readFileSync } from 'node:fs'

// Windows PowerShell writes UTF-16, with a byte-order mark.
const isUtf16 = (bytes: Buffer): boolean => bytes[0] === 0xff && bytes[1] === 0xfe

/** A file's text, whatever its byte-order mark and line endings. */
export function readText(path: string): string | undefined {
  if (!existsSync(path)) return undefined
  const bytes = readFileSync(path)
  return new TextDecoder(isUtf16(bytes) ? 'utf-16le' : 'utf-8').decode(bytes).replaceAll('\r\n', '\n')
}

/** The first line that `readText` could not read, as in a legacy code page. Zero where there is none. */
export function unreadableLine(path: string): number {
  const bytes = readFileSync(path)
  if (isUtf16(bytes) || isUtf8(bytes)) return 0
  return (
    1 +
    bytes
      .toString()
      .split('\n')
      .findIndex((line) => line.includes('\uFFFD'))
  )
}
