import { definePlugin } from '@shoal/core';
import { languageServers } from '@shoal/language-services/extend';

export default definePlugin({
  id: 'rust',
  version: '1.0.0',
  activate({ contribute }) {
    contribute(languageServers, {
      title: 'rust-analyzer',
      extensions: ['.rs'],
      command: ['rust-analyzer'],
      settings: { 'rust-analyzer': { check: { command: 'clippy' } } },
    });
  },
});
