import jsep from 'jsep'
import { LIMITS } from '../../limits.js'
import { syntaxError, type Syntax } from './syntax.js'

/** Room for a list of some thousands of names. */
const MAX_CHARACTERS = 65_536

/** A chain such as `a + b + c` or `a.b.c` nests with no bracket, and the stack must hold it. */
const MAX_OPERATIONS = 1000

/** Loosest first. */
const PRECEDENCE = ['??', '||', '&&', '== != < <= > >= =~ !~ in', '& | ^', '<< >>', '+ -', '* / %', '**']

const GRAMMAR = {
  binary_ops: Object.fromEntries(
    PRECEDENCE.flatMap((level, index) => level.split(' ').map((operator) => [operator, index + 1])),
  ),
  max_binop_len: 2,
  right_associative: new Set(),
  unary_ops: { '-': 1, '!': 1, '~': 1 },
  max_unop_len: 1,
  additional_identifier_chars: new Set(['_']),
  literals: { true: true, false: false, null: null },
  this_str: '',
}

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' }

/** Any other escape keeps its backslash, so that `"\d+"` is the regex that it looks like. */
const unescape = (text: string): string =>
  text.replace(/\\(u[\da-fA-F]{4}|x[\da-fA-F]{2}|[nrt\\"'])/g, (_, escape: string) =>
    escape.length > 1 ? String.fromCharCode(parseInt(escape.slice(1), 16)) : (ESCAPES[escape] ?? escape),
  )

/** The class behind `jsep()`, which its typings leave out. */
interface JsepParser {
  readonly expr: string
  readonly char: string
  index: number
  gobbleSpaces(): void
  gobbleExpression(): Syntax | false
  gobbleBinaryExpression(): Syntax | false
  gobbleBinaryOp(): string | false
  gobbleToken(): Syntax | false
  gobbleTokenProperty(node: Syntax): Syntax
  gobbleIdentifier(): Syntax
}

const { Jsep } = jsep as unknown as { Jsep: new (text: string) => JsepParser }

/** Adds maps, raw text, positions and limits to jsep, and takes away its tolerance of `a b` and `[1,,2]`. */
class Parser extends Jsep {
  #depth = 0
  #operations = 0

  whole(): Syntax {
    const node = this.gobbleExpression()
    if (this.index < this.expr.length) this.#unexpected('an operator')
    return node
  }

  override gobbleExpression(): Syntax {
    const test = this.gobbleBinaryExpression() as Syntax
    if (!this.#take('?')) return test
    return this.#nested(() => {
      const yes = this.gobbleExpression()
      this.#expect(':')
      return { type: 'ConditionalExpression', test, yes, no: this.gobbleExpression() }
    })
  }

  override gobbleToken(): Syntax {
    this.gobbleSpaces()
    const at = this.index
    const node = this.#nested(() => {
      if (this.char === '`') return this.gobbleTokenProperty(this.gobbleStringLiteral())
      if (this.#take('{')) return this.gobbleTokenProperty(this.#map())
      const token = super.gobbleToken()
      if (!token) this.#unexpected('a value')
      return token
    })
    node.at ??= at
    return node
  }

  override gobbleBinaryOp(): string | false {
    const operator = super.gobbleBinaryOp()
    if (operator) this.#count()
    return operator
  }

  override gobbleTokenProperty(node: Syntax): Syntax {
    const chain = super.gobbleTokenProperty(node)
    for (let link = chain; link !== node;) {
      if (link.type === 'MemberExpression') link = link.object
      else if (link.type === 'CallExpression') link = link.callee
      this.#count()
    }
    return chain
  }

  override gobbleIdentifier(): Syntax {
    const at = this.index
    if (!/[\p{L}_]/u.test(this.char)) this.#unexpected('a name or a value')
    return { ...super.gobbleIdentifier(), at }
  }

  gobbleStringLiteral(): Syntax {
    const quote = this.char
    const isRaw = quote === '`'
    let end = this.index + 1
    for (; this.expr[end] !== quote; end += this.expr[end] === '\\' && !isRaw ? 2 : 1)
      if (end >= this.expr.length) this.throwError('this quote is never closed')
    const text = this.expr.slice(this.index + 1, end)
    this.index = end + 1
    return { type: 'Literal', value: isRaw ? text : unescape(text) }
  }

  gobbleGroup(): Syntax {
    this.#expect('(')
    const node = this.gobbleExpression()
    this.#expect(')')
    return node
  }

  gobbleArguments(closer: number): Syntax[] {
    return this.#list(String.fromCharCode(closer), () => this.gobbleExpression())
  }

  // Hooks are global, and belong to whoever else in the program uses jsep.
  runHook(_name: string, node: unknown): unknown {
    return node
  }

  searchHook(): undefined {
    return undefined
  }

  throwError(reason: string): never {
    throw syntaxError(this.expr, this.index, reason.charAt(0).toLowerCase() + reason.slice(1))
  }

  #map(): Syntax {
    const entries = this.#list('}', () => {
      const key = this.gobbleExpression()
      this.#expect(':')
      return [key, this.gobbleExpression()] as const
    })
    return { type: 'MapExpression', entries }
  }

  #list<T>(closer: string, item: () => T): T[] {
    if (this.#take(closer)) return []
    const items = [item()]
    while (this.#take(',')) items.push(item())
    if (!this.#take(closer)) this.#unexpected(`',' or '${closer}'`)
    return items
  }

  #take(symbol: string): boolean {
    this.gobbleSpaces()
    if (this.char !== symbol) return false
    this.index++
    return true
  }

  #expect(symbol: string): void {
    if (!this.#take(symbol)) this.#unexpected(`'${symbol}'`)
  }

  #unexpected(wanted: string): never {
    const found = /^(?:\w{1,20}|.)/su.exec(this.expr.slice(this.index))?.[0]
    const hint = { '=': "; equality is '=='", and: "; write '&&'", or: "; write '||'" }
    const advice = Object.entries(hint).find(([mistake]) => mistake === found)?.[1] ?? ''
    this.throwError(
      `expected ${wanted}, but found ${found === undefined ? 'the end' : `'${found}'`}${advice}`,
    )
  }

  #nested(parse: () => Syntax): Syntax {
    if (this.#depth++ > LIMITS.nesting) this.throwError(`it is nested more than ${LIMITS.nesting} deep`)
    const node = parse()
    this.#depth--
    return node
  }

  #count(): void {
    if (++this.#operations > MAX_OPERATIONS)
      this.throwError(`it has more than ${MAX_OPERATIONS} operators and calls; try 'x in [...]'`)
  }
}

export function parse(text: string): Syntax {
  if (text.length > MAX_CHARACTERS)
    throw syntaxError(text, MAX_CHARACTERS, `it is longer than ${MAX_CHARACTERS} characters`)
  // jsep's grammar is global. Parsing is synchronous, so no other user of jsep can see it borrowed.
  const theirs = Object.keys(GRAMMAR).map((key): [string, unknown] => [key, Reflect.get(Jsep, key)])
  Object.assign(Jsep, GRAMMAR)
  try {
    return new Parser(text).whole()
  } finally {
    Object.assign(Jsep, Object.fromEntries(theirs))
  }
}
