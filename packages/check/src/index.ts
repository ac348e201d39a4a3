export { inlineFaults, type FaultSource } from './inline-faults.js';
