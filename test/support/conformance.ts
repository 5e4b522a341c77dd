import { join } from 'node:path'

/** The path of another project's test file. Throws without the folder, so that the suite cannot pass empty. */
export function conformanceFile(...parts) {
  const folder = process.env.POLYMERIC_CONFORMANCE_DATA
  if (!folder) throw new Error('Set POLYMERIC_CONFORMANCE_DATA to the folder of conformance data.')
  return join(folder, ...parts)
}
