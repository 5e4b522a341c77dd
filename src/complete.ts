/** Runs work that pauses to its end, handing on what it yields. */
export function complete<Step, Result>(work: Iterator<Step, Result>, consume?: (step: Step) => void): Result {
  for (;;) {
    const step = work.next()
    if (step.done) return step.value
    consume?.(step.value)
  }
}
