import { definePlugin, defineProvider, defineService, PluginStorage, type SettingStore } from '@shoal/core';
import { inject, injectable } from 'tsyringe';

const target = { id: 'target', default: 500 };
const WordCount = defineService<{ words: number }>('words.count');

@injectable()
class Goal {
  constructor(
    @inject(WordCount) private count: { words: number },
    @inject(PluginStorage) private storage: SettingStore,
  ) {}

  get wordsToGo(): number {
    return Math.max(0, this.storage.get(target) - this.count.words);
  }
}

export default definePlugin({
  id: 'goal',
  version: '1.0.0',
  providers: [defineProvider(defineService<Goal>('words.goal'), { scope: 'document', useClass: Goal })],
});
