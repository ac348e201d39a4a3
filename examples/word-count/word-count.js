import {
  CurrentDocument,
  definePlugin,
  defineProvider,
  defineService,
  Documents,
  perDocument,
  statusItems,
} from '@shoal/core';

export const WordCount = defineService('words.count');

class Counter {
  #words;

  constructor({ document }) {
    this.document = document;
    this.dispose = document.onTransaction(({ docChanged }) => docChanged && (this.#words = undefined));
  }

  get words() {
    return (this.#words ??= this.document.state.doc.toString().match(/\S+/g)?.length ?? 0);
  }
}

export default definePlugin({
  id: 'words',
  version: '1.0.0',
  providers: [
    defineProvider(WordCount, { scope: 'document', inject: { document: CurrentDocument }, useClass: Counter }),
  ],
  inject: { documents: Documents, countOf: perDocument(WordCount) },
  activate({ contribute }, { documents, countOf }) {
    const text = () => documents.active && `Words: ${countOf(documents.active).words}`;
    contribute(statusItems, { id: 'words.count', title: 'Words', text });
  },
});
