// A request handler that decodes its body once, at the edge. Past that, the types say that the letters are checked.
import assert from 'node:assert/strict'
import * as t from 'io-ts'
import { Alphabets, Json, orThrow, Polymer } from 'polymeric'

const Body = t.type({ primers: t.array(Json.valid(Json.DnaStrand, Alphabets.dna.iupac)) })

function explain({ context, message }: t.ValidationError): string {
  const path = context.map(({ key }) => key).slice(1, 3)
  return `${path.join('.') || 'body'}: ${message ?? 'missing or of the wrong type'}`
}

async function handle(request: Request): Promise<Response> {
  const body = Body.decode(await request.json().catch(() => undefined))
  if (body._tag === 'Left') return Response.json({ errors: body.left.map(explain) }, { status: 400 })
  const sites = body.right.primers.map((primer) => orThrow(Polymer.reverseComplement(primer)).sequence)
  return Response.json({ sites })
}

async function post(body: string): Promise<[number, unknown]> {
  const response = await handle(new Request('http://localhost/sites', { method: 'POST', body }))
  return [response.status, await response.json()]
}

assert.deepEqual(await post('{ "primers": ["GTGYCAGC", { "sequence": "GGAC", "label": "reverse" }] }'), [
  200,
  { sites: ['GCTGRCAC', 'GTCC'] },
])
assert.deepEqual(await post('{ "primers": ["ACGT", "ACXT"] }'), [
  400,
  { errors: [`primers.1: 'X' at 2: not in the alphabet ${Alphabets.dna.iupac}`] },
])
assert.deepEqual(await post('not JSON'), [400, { errors: ['body: missing or of the wrong type'] }])

console.log('3 requests answered')
