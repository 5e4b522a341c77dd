// Runs contestants in turns, so that each meets the same machine, and gives their medians.
import { timeOnce } from './shell.js'

const MIN_RUNS = 3
const MAX_RUNS = 41

/** A contestant that is quick runs more often, until it has had this long. */
const SECONDS_EACH = 6

/** A very slow one stops short of `MIN_RUNS` once it has had this long. */
const MAX_SECONDS_EACH = 45

const median = (values) => values.toSorted((a, b) => a - b)[(values.length - 1) >> 1]

/**
 * `commands` maps a name to a command, which writes into the folder `OUT`. Afterwards each one's last output is
 * in `out/NAME`.
 */
export function race(commands) {
  const contestants = Object.entries(commands).map(([name, command]) => {
    const folder = `out/${name}`
    return { name, folder, command: command.replaceAll('OUT', folder), runs: [] }
  })
  const isDue = ({ runs }) => {
    const spent = runs.reduce((sum, run) => sum + run.seconds, 0)
    return runs.length < MAX_RUNS && spent < (runs.length < MIN_RUNS ? MAX_SECONDS_EACH : SECONDS_EACH)
  }

  // A first run that is not counted brings the input into the cache.
  timeOnce(contestants[0])
  while (contestants.some(isDue)) for (const each of contestants.filter(isDue)) each.runs.push(timeOnce(each))

  return Object.fromEntries(
    contestants.map(({ name, runs }) => [
      name,
      { seconds: median(runs.map((run) => run.seconds)), bytes: Math.max(...runs.map((run) => run.bytes)) },
    ]),
  )
}
