export { inlineFaults, type FaultSource } from './engine/inline-faults.js';
