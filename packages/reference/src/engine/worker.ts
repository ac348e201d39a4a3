import { serve } from '@shoal/threads';
import { readLibrary, readLibraryHead } from './library.js';

serve({ readLibrary, readLibraryHead });
