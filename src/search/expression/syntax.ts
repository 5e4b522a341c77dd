import { invalidArgument, type PolymericError } from '../../error.js'

/** An expression's tree, in jsep's terms. `at` is where a node begins in the text. */
export type Syntax = { at?: number } & (
  | { readonly type: 'Literal'; readonly value: string | number | boolean | null }
  | { readonly type: 'Identifier'; readonly name: string }
  | { readonly type: 'ArrayExpression'; readonly elements: readonly Syntax[] }
  | { readonly type: 'MapExpression'; readonly entries: readonly (readonly [key: Syntax, value: Syntax])[] }
  | { readonly type: 'UnaryExpression'; readonly operator: string; readonly argument: Syntax }
  | {
      readonly type: 'BinaryExpression'
      readonly operator: string
      readonly left: Syntax
      readonly right: Syntax
    }
  | {
      readonly type: 'ConditionalExpression'
      readonly test: Syntax
      readonly yes: Syntax
      readonly no: Syntax
    }
  | { readonly type: 'CallExpression'; readonly callee: Syntax; readonly arguments: readonly Syntax[] }
  | {
      readonly type: 'MemberExpression'
      readonly object: Syntax
      readonly property: Syntax
      readonly computed: boolean
      readonly optional?: true
    }
)

/** Characters shown on each side of a fault, so that the excerpt fits a terminal. */
const CONTEXT = 36

/** Names the column, and points at it under an excerpt. */
export function syntaxError(text: string, at: number, reason: string): PolymericError {
  const start = Math.max(0, at - CONTEXT)
  const before = `${start > 0 ? '...' : ''}${text.slice(start, at)}`
  const after = `${text.slice(at, at + CONTEXT)}${at + CONTEXT < text.length ? '...' : ''}`
  const excerpt = (before + after).replace(/[\0-\x1f]/g, ' ')
  return invalidArgument(
    `bad expression, column ${at + 1}: ${reason}\n  ${excerpt}\n  ${' '.repeat(before.length)}^`,
  )
}
