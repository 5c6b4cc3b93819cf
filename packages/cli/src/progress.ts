const WIDTH = 30
const REDRAW_MS = 100

/** Draws a bar on a terminal. Elsewhere it prints a line for each tenth of the work. */
export function progressBar(
  stream: Pick<NodeJS.WriteStream, 'write' | 'isTTY'> = process.stdout,
): (label: string, done: number, total: number) => void {
  let last = { label: '', tenth: -1, time: 0 }
  return (label, done, total) => {
    const share = Math.min(1, done / total)
    const now = { label, tenth: Math.floor(share * 10), time: Date.now() }
    const redraws = stream.isTTY && share < 1 && now.time - last.time >= REDRAW_MS
    if (label === last.label && now.tenth === last.tenth && !redraws) return
    last = now
    const figures = `${done.toLocaleString('en')}/${total.toLocaleString('en')} (${Math.floor(share * 100)}%)`
    const bar = '█'.repeat(Math.floor(share * WIDTH)).padEnd(WIDTH, '░')
    stream.write(stream.isTTY ? `\r\x1b[K${label} ${bar} ${figures}${share < 1 ? '' : '\n'}` : `${label}: ${figures}\n`)
  }
}
