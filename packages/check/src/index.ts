export { faultDiagnostics, inlineFaults, type FaultSource } from './inline-faults.js';
