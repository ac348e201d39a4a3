#!/usr/bin/env node
import { shoal } from '../dist/command-line.js';

// A reader such as `head` may leave early.
process.stdout.on('error', (error) => process.exit(error.code === 'EPIPE' ? 0 : 1));
process.exitCode = await shoal(process.argv.slice(2));
