import { countJob } from '../count/job.js'
import { serve } from '../threads/serve.js'

void serve(countJob)
