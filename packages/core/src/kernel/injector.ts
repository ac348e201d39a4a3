// tsyringe throws on import unless this polyfill came first.
import '@abraham/reflection';
import { container, type DependencyContainer } from 'tsyringe';

/** One editor's services, in a tsyringe container of their own. */
export class Injector {
  readonly #container: DependencyContainer = container.createChildContainer();
  // tsyringe cannot unregister, so each id is registered once, when first asked for, as a factory that reads this map.
  readonly #services = new Map<string, unknown>();

  has(id: string): boolean {
    return this.#services.has(id);
  }

  resolve(id: string): unknown {
    if (!this.has(id)) return undefined;
    if (!this.#container.isRegistered(id)) this.#container.register(id, { useFactory: () => this.#services.get(id) });
    return this.#container.resolve(id);
  }

  bind(id: string, service: unknown): void {
    this.#services.set(id, service);
  }

  unbind(id: string): void {
    this.#services.delete(id);
  }
}
