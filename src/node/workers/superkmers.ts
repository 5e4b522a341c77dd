import { serve } from '../threads/serve.js'
import { superkmersJob } from '../transform/superkmers.js'

void serve(superkmersJob)
