import type { Test } from '../filter/subject.js'
import type { Warn } from '../filter/warnings.js'
import { compileExpression } from './compile.js'
import { Scope } from './scope.js'
import { Fault, toCondition } from './value.js'

/** A record for which the expression has no value fails, and the first of each kind draws a warning. */
export async function compileCondition(text: string, warn: Warn): Promise<Test> {
  const evaluate = await compileExpression(text)
  return (subject) => {
    try {
      return toCondition(evaluate(new Scope(subject)))
    } catch (error) {
      if (!(error instanceof Fault)) throw error
      warn(error.kind, subject.location, `${error.message}; the expression is false for every such record`)
      return false
    }
  }
}
