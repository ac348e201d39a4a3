export { diagnosticCount, nextDiagnostic, openLintPanel, previousDiagnostic } from '@codemirror/lint';
export { inlineFaults } from './inline-faults.js';
