import { defineExtensionPoint, definePlugin } from '@shoal/core';

// A point is known by its id, so this file need not import the plugin that defines it.
const functions = defineExtensionPoint('calculator.functions');

export default definePlugin({
  id: 'trigonometry',
  version: '1.0.0',
  requires: { calculator: '^1.0.0' },
  activate({ contribute }) {
    contribute(functions, { name: 'sin', apply: Math.sin }, { name: 'cos', apply: Math.cos });
  },
});
