export { diagnosticCount, nextDiagnostic, openLintPanel, previousDiagnostic } from '@codemirror/lint';
export { inlineFaults } from '../engine/inline-faults.js';
