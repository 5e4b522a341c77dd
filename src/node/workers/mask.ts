import { serve } from '../threads/serve.js'
import { maskJob } from '../transform/mask.js'

void serve(maskJob)
