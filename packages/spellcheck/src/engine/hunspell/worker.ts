import { serve } from '@shoal/threads';
import { workerFunctions } from './worker-functions.js';

serve(workerFunctions());
