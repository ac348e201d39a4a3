import { serve } from '@shoal/threads';
import * as functions from './functions.js';

serve(functions);
