const quantile = (values, share) => [...values].sort((a, b) => a - b)[Math.round((values.length - 1) * share)]

export async function timed(work) {
  const started = performance.now()
  await work()
  return performance.now() - started
}

/** A round of calls, shared among clients that each wait for their last answer. */
export const calls =
  (count, call, clients = 1) =>
  async () => {
    let left = count
    await Promise.all(
      Array.from({ length: clients }, async () => {
        while (left-- > 0) await call()
      }),
    )
  }

/** Runs both sides in each round, in alternating order, after rounds that warm them up. Times are per unit of work. */
export async function compare({ ours, theirs, rounds = 21, warmUp = 3, units = 1 }) {
  const times = { ours: [], theirs: [] }
  for (let round = -warmUp; round < rounds; round++) {
    for (const side of round % 2 ? ['ours', 'theirs'] : ['theirs', 'ours']) {
      const time = await timed({ ours, theirs }[side])
      if (round >= 0) times[side].push(time / units)
    }
  }
  const ratios = times.ours.map((time, i) => time / times.theirs[i])
  return {
    ratio: quantile(ratios, 0.5),
    spread: [quantile(ratios, 0.25), quantile(ratios, 0.75)],
    ours: quantile(times.ours, 0.5),
    theirs: quantile(times.theirs, 0.5),
  }
}

const duration = (ms) => (ms < 10 ? `${Math.round(ms * 1000)} µs` : `${Math.round(ms)} ms`)

export function printTable(title, ...headings) {
  console.log(`\n### ${title}\n\n| ${headings.join(' | ')} |\n|${' --- |'.repeat(headings.length)}`)
}

export const printRow = (...cells) => console.log(`| ${cells.join(' | ')} |`)

export const RATIO_HEADINGS = ['Our call', 'Against', 'Ours', 'Theirs', 'Ratio (quartiles)', 'Target']

export function printRatio(call, against, target, { ratio, spread, ours, theirs }) {
  const figure = `${ratio.toFixed(2)} (${spread.map((each) => each.toFixed(2)).join('–')})`
  printRow(
    call,
    against,
    duration(ours),
    duration(theirs),
    figure,
    target === undefined ? '' : `${target}${ratio > target ? ', missed' : ''}`,
  )
}
