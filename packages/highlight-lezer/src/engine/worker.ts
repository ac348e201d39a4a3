import { serve } from '@shoal/threads';
import { generate } from './generate.js';

serve({ generate });
