import { serve } from '@shoal/threads';
import { findInFile } from './files/findings.js';
import { findEdits, findMatches } from './matching.js';

serve({ findEdits, findInFile, findMatches });
