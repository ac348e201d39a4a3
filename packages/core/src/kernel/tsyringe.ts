// tsyringe throws on import unless this polyfill came first.
import '@abraham/reflection';
// package.json gives bundlers tsyringe's ES2015 build. The ES5 one that they would pick is half as large again.
import { container, injectable } from '#tsyringe';
import type { DependencyContainer } from 'tsyringe';

/** Makes the outermost container of an editor. */
export function createEditorContainer(): DependencyContainer {
  return container.createChildContainer();
}

/** Shows a decorated class to this copy of tsyringe. A plugin may have brought another, which decorated it. */
export function introduce(target: new () => unknown): void {
  injectable()(target);
}
