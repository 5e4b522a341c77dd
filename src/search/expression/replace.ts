import type { Matcher, RE2JS } from 're2js'
import { PolymericError } from '../../error.js'
import type { Scope } from './scope.js'

/**
 * One search is linear, but with a pattern such as `a.*z|a` each of many searches reads on to the end.
 * This bounds what such a pattern may have to read again: a second or two of work.
 */
const MAX_REREAD = 2 ** 25

const mayReread = (pattern: string): boolean => /[*+]|,\}/.test(pattern) && /\||\)[?*+{]/.test(pattern)

const REFERENCE = /\$(?:\$|\{(\w+)\}|(\d+|\w+))/g

function groupOf(matcher: Matcher, name: string): string {
  const isNumber = /^\d+$/.test(name)
  const exists = isNumber ? Number(name) <= matcher.groupCount() : Object.hasOwn(matcher.namedGroups, name)
  return exists ? (matcher.group(isNumber ? Number(name) : name) ?? '') : ''
}

/** Replaces every match. In `replacement`, `$1` and `${name}` stand for groups, and `$$` for a dollar sign. */
export function replaceAll(scope: Scope, text: string, regex: RE2JS, replacement: string): string {
  const matcher = regex.matcher(text)
  const isRisky = mayReread(regex.pattern())
  const expand = (_: string, braced?: string, bare?: string): string => {
    const name = braced ?? bare
    return name === undefined ? '$' : scope.charge(groupOf(matcher, name))
  }
  scope.spend(text.length)
  let result = ''
  let copied = 0
  for (let reread = 0, isFirst = true; matcher.find(); isFirst = false) {
    if (isRisky && !isFirst && (reread += text.length - copied) > MAX_REREAD)
      throw new PolymericError(
        'limit_exceeded',
        'replace() has too many matches in too long a text for a regex that both repeats and branches',
        scope.record.location,
      )
    // As in RE2, an empty match does not count straight after another match.
    if (!isFirst && matcher.end() === copied) continue
    result += text.slice(copied, matcher.start()) + scope.charge(replacement).replace(REFERENCE, expand)
    copied = matcher.end()
  }
  return result + text.slice(copied)
}
