import { serve } from '@shoal/threads';
import { parseOutput } from '../engine/parse-output.js';

serve({ parseOutput });
