import { searchJob } from '../search/job.js'
import { serve } from '../threads/serve.js'

void serve(searchJob)
