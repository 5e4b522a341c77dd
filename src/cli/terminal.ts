import { fstatSync, writeSync } from 'node:fs'
import { formatBytes } from '../limits.js'
import { attempt } from '../node/io-error.js'
import type { Progress } from '../node/run-options.js'

/** Work that ends sooner than this shows no bar. */
const FIRST_DRAW_MS = 400
const REDRAW_MS = 100
const BAR_WIDTH = 20
const ERASE_LINE = '\r\x1b[K'

let isBarShown = false

/** Unlike `performance.now`, this loads no module. */
const elapsedMs = (): number => process.uptime() * 1000

function writeError(text: string): void {
  try {
    writeSync(2, text)
  } catch {
    // With standard error gone there is nobody left to tell.
  }
}

/** Fails as any output does, where `process.stdout` would end the process with a stack trace. */
export const printHelp = (text: string): void =>
  attempt('write', 'standard output', () => void writeSync(1, text))

export function clearProgress(): void {
  if (isBarShown) writeError(ERASE_LINE)
  isBarShown = false
}

/** One message on standard error. Control bytes quoted from a file are shown, not obeyed by the terminal. */
export function printMessage(message: string): void {
  clearProgress()
  const escape = (byte: string): string => `\\x${byte.charCodeAt(0).toString(16).padStart(2, '0')}`
  writeError(`polymeric: ${message.replace(/[\0-\x08\x0b-\x1f\x7f-\x9f]/g, escape)}\n`)
}

function formatDuration(seconds: number): string {
  const whole = Math.ceil(seconds)
  if (whole < 60) return `${whole} s`
  return whole < 3600 ? `${Math.round(whole / 60)} min` : `${(whole / 3600).toFixed(1)} h`
}

function progressLine({ stage, done, total }: Progress, seconds: number): string {
  const rate = done / Math.max(seconds, 1e-3)
  const speed = `${formatBytes(rate)}/s`
  if (!total || done === 0) return `${stage}  ${formatBytes(done)}  ${speed}`
  const share = Math.min(done / total, 1)
  const bar = '█'.repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, '░')
  const left = formatDuration(Math.max(total - done, 0) / rate)
  return `${stage.padEnd(8)} ${bar} ${Math.floor(share * 100)}%  ${speed}  ${left} left`
}

/** Whether standard error is a terminal that results do not also go to. Asking loads Node's streams. */
const canDraw = (resultsGoToStdout: boolean): boolean =>
  process.stderr.isTTY && !(resultsGoToStdout && process.stdout.isTTY)

/** Draws a bar with rate and time left, where there is a terminal for it. */
export function progressBar(resultsGoToStdout: boolean): ((progress: Progress) => void) | undefined {
  if (!fstatSync(2).isCharacterDevice() || process.env.TERM === 'dumb') return undefined
  let stage: Progress['stage'] | undefined
  let stageStart = 0
  let previous = elapsedMs()
  let nextDraw = previous + FIRST_DRAW_MS
  return (progress) => {
    const now = elapsedMs()
    if (progress.stage !== stage) [stage, stageStart] = [progress.stage, previous]
    previous = now
    if (now < nextDraw || !canDraw(resultsGoToStdout)) return
    nextDraw = now + REDRAW_MS
    isBarShown = true
    const line = progressLine(progress, (now - stageStart) / 1000)
    writeError(ERASE_LINE + line.slice(0, (process.stderr.columns || 80) - 1))
  }
}
