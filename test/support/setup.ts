import fc from 'fast-check'

fc.configureGlobal({ seed: Number(process.env.POLYMERIC_SEED ?? 20), numRuns: 100 })
