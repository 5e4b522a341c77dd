import type { RE2JS } from 're2js'
import { PolymericError } from '../../error.js'
import { excerpt } from '../../message.js'
import { loadRegexCompiler, MAX_REGEX_POSITIONS, positionsIn, type RegexCompiler } from '../filter/regex.js'
import { FUNCTIONS, METHODS, type Builtin } from './functions.js'
import { BINARY, SHORT_CIRCUIT, UNARY } from './operators.js'
import { parse } from './parse.js'
import { replaceAll } from './replace.js'
import type { Evaluate, Scope } from './scope.js'
import { syntaxError, type Syntax } from './syntax.js'
import { fail, itemOf, toCondition, toText, type Value } from './value.js'

type Node<Type> = Extract<Syntax, { type: Type }>

const isVariable = (node: Syntax | undefined, name: string): boolean =>
  node?.type === 'Identifier' && node.name === name

const methodOf = (callee: Syntax): Node<'Identifier'> | undefined =>
  callee.type === 'MemberExpression' && !callee.computed && isVariable(callee.object, 'sequence')
    ? (callee.property as Node<'Identifier'>)
    : undefined

const isBases = (node: Syntax): boolean =>
  isVariable(node, 'sequence') || (node.type === 'CallExpression' && methodOf(node.callee)?.name === 'String')

/** `len(sequence)` need not spell the sequence out, and `qualities(sequence)` needs more than its letters. */
const AS_METHOD = new Map([
  ['len', 'Len'],
  ['qualities', 'Qualities'],
])

function attribute({ record }: Scope, name: string): Value {
  const { attributes } = record
  if (Object.hasOwn(attributes, name)) return attributes[name] as Value
  fail(`attribute ${excerpt(name)}`, `the record has no attribute ${excerpt(name)}`)
}

/** Turns a tree into closures. Names are resolved here, against fixed tables, and never at run time. */
class Compiler {
  readonly #text: string
  readonly #compileRegex: RegexCompiler | undefined
  #regexPositions = 0

  constructor(text: string, compileRegex: RegexCompiler | undefined) {
    this.#text = text
    this.#compileRegex = compileRegex
  }

  compile(node: Syntax): Evaluate {
    switch (node.type) {
      case 'Literal':
        return () => node.value
      case 'Identifier':
        return this.#variable(node)
      case 'ArrayExpression':
        return this.#list(node.elements)
      case 'MapExpression': {
        const pairs = node.entries.map((entry) => this.#list(entry))
        return (scope) =>
          Object.fromEntries(
            pairs.map((pair) => pair(scope)).map(([key, value]) => [toText(key!), value as Value]),
          )
      }
      case 'UnaryExpression': {
        const [operate, operand] = [UNARY[node.operator]!, this.compile(node.argument)]
        return (scope) => operate(operand(scope))
      }
      case 'BinaryExpression':
        return this.#binary(node)
      case 'ConditionalExpression': {
        const [test, yes, no] = [this.compile(node.test), this.compile(node.yes), this.compile(node.no)]
        return (scope) => (toCondition(test(scope)) ? yes(scope) : no(scope))
      }
      case 'MemberExpression':
        return this.#member(node)
      case 'CallExpression':
        return this.#call(node)
    }
  }

  #variable(node: Node<'Identifier'>): Evaluate {
    if (node.name === 'sequence') return (scope) => scope.bases
    if (node.name === 'annotations') return (scope) => scope.record.attributes
    this.#refuse(
      node,
      `${excerpt(node.name)} is no variable; write annotations.${node.name} for an attribute, and excerpt a text`,
    )
  }

  #list(nodes: readonly Syntax[]): (scope: Scope) => readonly Value[] {
    if (nodes.every((node) => node.type === 'Literal')) {
      const constants = nodes.map((node) => node.value)
      return () => constants
    }
    const items = nodes.map((node) => this.compile(node))
    return (scope) => items.map((item) => scope.charge(item(scope)))
  }

  #binary(node: Node<'BinaryExpression'>): Evaluate {
    const { operator } = node
    const left = this.compile(node.left)
    if (operator === '=~' || operator === '!~') {
      const regex = this.#regex(node.right, isBases(node.left))
      return (scope) => regex(scope).test(toText(left(scope))) === (operator === '=~')
    }
    const right = this.compile(node.right)
    const operate = BINARY[operator]
    return operate
      ? (scope) => operate(left(scope), right(scope), scope)
      : SHORT_CIRCUIT[operator]!(left, right)
  }

  #member(node: Node<'MemberExpression'>): Evaluate {
    const { property } = node
    if (node.optional) this.#refuse(property, "there is no '?.'; guard with contains(map, key) &&")
    const method = methodOf(node)
    if (method)
      this.#refuse(
        method,
        `sequence has only methods, such as sequence.${METHODS.has(method.name) ? method.name : 'Len'}()`,
      )
    const key =
      !node.computed && property.type === 'Identifier' ? () => property.name : this.compile(property)
    if (isVariable(node.object, 'annotations')) return (scope) => attribute(scope, toText(key(scope)))
    const container = this.compile(node.object)
    return (scope) => itemOf(container(scope), key(scope))
  }

  #call(node: Node<'CallExpression'>): Evaluate {
    const { callee, arguments: given } = node
    const method = methodOf(callee)
    if (method) return this.#apply(method, this.#lookUp(METHODS, method, 'method of sequence'), given)
    if (callee.type !== 'Identifier')
      this.#refuse(
        callee.type === 'MemberExpression' ? callee.property : node,
        'only functions and the methods of sequence can be called',
      )
    const shortcut = given.length === 1 && isVariable(given[0], 'sequence') && AS_METHOD.get(callee.name)
    if (shortcut) return METHODS.get(shortcut)!
    if (callee.name === 'qualities') this.#refuse(callee, 'write qualities(sequence)')
    if (callee.name === 'replace') return this.#replace(callee, given)
    return this.#apply(callee, this.#lookUp(FUNCTIONS, callee, 'function'), given)
  }

  #lookUp(table: ReadonlyMap<string, Builtin>, node: Node<'Identifier'>, kind: string): Builtin {
    const near = [...table.keys()].find((name) => name.toLowerCase() === node.name.toLowerCase())
    return (
      table.get(node.name) ??
      this.#refuse(node, `${excerpt(node.name)} is no ${kind}${near ? `; try ${near}` : ''}`)
    )
  }

  #apply(callee: Node<'Identifier'>, builtin: Builtin, given: readonly Syntax[]): Evaluate {
    const isVariadic = callee.name === 'sprintf' && given.length > 0
    if (!isVariadic) this.#requireArguments(callee, builtin.length - 1, given)
    if (given.length === 0) return builtin
    const values = given.map((node) => this.compile(node))
    return (scope) => builtin(scope, ...values.map((value) => value(scope)))
  }

  #replace(callee: Node<'Identifier'>, given: readonly Syntax[]): Evaluate {
    this.#requireArguments(callee, 3, given)
    const [subject, pattern, replacement] = given as [Syntax, Syntax, Syntax]
    const [text, regex, by] = [
      this.compile(subject),
      this.#regex(pattern, isBases(subject)),
      this.compile(replacement),
    ]
    return (scope) => replaceAll(scope, toText(text(scope)), regex(scope), toText(by(scope)))
  }

  #requireArguments(callee: Node<'Identifier'>, count: number, given: readonly Syntax[]): void {
    if (given.length !== count)
      this.#refuse(
        callee,
        `${callee.name}() takes ${count} argument${count === 1 ? '' : 's'}, not ${given.length}`,
      )
  }

  /** A written pattern is checked now; a computed one when it changes. */
  #regex(node: Syntax, ignoreCase: boolean): (scope: Scope) => RE2JS {
    const compile = (pattern: string, refuse: (reason: string) => never): RE2JS => {
      try {
        return this.#compileRegex!(pattern, ignoreCase)
      } catch (error) {
        if (!(error instanceof PolymericError)) throw error
        return refuse(error.reason)
      }
    }
    if (node.type === 'Literal') {
      this.#regexPositions += positionsIn(toText(node.value))
      if (this.#regexPositions > MAX_REGEX_POSITIONS)
        this.#refuse(
          node,
          `its regexes have more than ${MAX_REGEX_POSITIONS} positions, counting their repeats`,
        )
      const regex = compile(toText(node.value), (reason) => this.#refuse(node, reason))
      return () => regex
    }
    const source = this.compile(node)
    let last: RE2JS | undefined
    return (scope) => {
      const pattern = toText(source(scope))
      if (last?.pattern() !== pattern) last = compile(pattern, (reason) => fail('regex', reason))
      return last
    }
  }

  #refuse(node: Syntax, reason: string): never {
    throw syntaxError(this.#text, node.at ?? 0, reason)
  }
}

/** Rejects with `invalid_argument`, naming the column, unless the text is an expression of known names. */
export async function compileExpression(text: string): Promise<Evaluate> {
  const tree = parse(text)
  const mayUseRegex = /[=!]~|replace/.test(text)
  return new Compiler(text, mayUseRegex ? await loadRegexCompiler() : undefined).compile(tree)
}
