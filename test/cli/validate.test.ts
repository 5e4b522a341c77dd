import { expect, test } from 'vitest'
import { polymeric } from '../support/cli.js'

const validate = (input, ...flags) => polymeric(['validate', ...flags], { input })

test('lists bad letters, names the first with its line, and exits 1', () => {
  expect(validate('>a\nACGT\n>b two\nANGN\n', '--max-listed', 1)).toMatchObject({
    status: 1,
    stdout: 'standard input\tb\t1\tN\n',
    stderr:
      "polymeric: error: standard input, line 3: record 'b' has 'N' at position 1, which is not in the alphabet " +
      'ATGCatgc; 2 bad letters in 1 of 2 records (1 listed; --all lists every one)\n',
  })
})

test('exits 0 with a summary when all is well', () => {
  expect(validate('>p\nMAK*\n', '-a', 'protein', '--allow', '*')).toMatchObject({
    status: 0,
    stdout: '',
    stderr: 'polymeric: valid: 4 letters in 1 record\n',
  })
  expect(validate('>p\n01\n', '--letters', '01', '-q')).toMatchObject({ status: 0, stderr: '' })
})

test('refuses two alphabets', () => {
  expect(validate('', '-a', 'rna', '--letters', 'AC').status).toBe(2)
})
