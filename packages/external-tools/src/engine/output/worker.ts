import { serve } from '@shoal/threads';
import { parseOutput } from './parse-output.js';

serve({ parseOutput });
