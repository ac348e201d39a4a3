import { serve } from '@shoal/threads';
import { searchBatch } from './batch.js';

// Calling `start` makes a worker load before there is work for it.
serve({ searchBatch, start() {} });
