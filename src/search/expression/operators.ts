import type { Evaluate, Scope } from './scope.js'
import { compare, equals, isList, mismatch, toCondition, toInteger, toNumber, type Value } from './value.js'

const WORD_BITS = 64

const toWord = (value: Value): bigint => BigInt.asIntN(WORD_BITS, BigInt(toInteger(value)))

function toShift(value: Value): bigint {
  const bits = toInteger(value)
  return bits >= 0 ? BigInt(Math.min(bits, WORD_BITS)) : mismatch(value, 'a number of bits to shift by')
}

export const UNARY: Readonly<Record<string, (operand: Value) => Value>> = {
  '-': (operand) => -toNumber(operand),
  '!': (operand) => !toCondition(operand),
  '~': (operand) => Number(~toWord(operand)),
}

function add(a: Value, b: Value, scope: Scope): Value {
  if (typeof a !== 'string' || typeof b !== 'string') return toNumber(a) + toNumber(b)
  scope.spend(a.length + b.length)
  return a + b
}

/** Operators that need both operands. */
export const BINARY: Readonly<Record<string, (a: Value, b: Value, scope: Scope) => Value>> = {
  '**': (a, b) => toNumber(a) ** toNumber(b),
  '*': (a, b) => toNumber(a) * toNumber(b),
  '/': (a, b) => toNumber(a) / toNumber(b),
  '%': (a, b) => toNumber(a) % toNumber(b),
  '+': add,
  '-': (a, b) => toNumber(a) - toNumber(b),
  '<<': (a, b) => Number(BigInt.asIntN(WORD_BITS, toWord(a) << toShift(b))),
  '>>': (a, b) => Number(toWord(a) >> toShift(b)),
  '&': (a, b) => Number(toWord(a) & toWord(b)),
  '|': (a, b) => Number(toWord(a) | toWord(b)),
  '^': (a, b) => Number(toWord(a) ^ toWord(b)),
  '==': equals,
  '!=': (a, b) => !equals(a, b),
  '<': (a, b) => compare(a, b) < 0,
  '<=': (a, b) => compare(a, b) <= 0,
  '>': (a, b) => compare(a, b) > 0,
  '>=': (a, b) => compare(a, b) >= 0,
  in: (a, b) => (isList(b) ? b.some((item) => equals(a, item)) : mismatch(b, 'a list')),
}

/** Operators that evaluate their right operand only if they must. */
export const SHORT_CIRCUIT: Readonly<Record<string, (left: Evaluate, right: Evaluate) => Evaluate>> = {
  '&&': (left, right) => (scope) => toCondition(left(scope)) && toCondition(right(scope)),
  '||': (left, right) => (scope) => toCondition(left(scope)) || toCondition(right(scope)),
  '??': (left, right) => (scope) => {
    const value = left(scope)
    return value === null || value === false || value === 0 || value === '' ? right(scope) : value
  },
}
