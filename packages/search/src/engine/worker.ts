import { serve } from '@shoal/threads';
import { findEdits, findMatches } from './matching.js';

serve({ findEdits, findMatches });
