import { serve } from '../threads/serve.js'
import { convertJob } from '../transform/convert.js'

void serve(convertJob)
