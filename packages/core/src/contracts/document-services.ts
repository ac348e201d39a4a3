import { defineService, type Injection, type ServiceToken } from '../kernel/tokens.js';
import type { TextDocument } from './documents.js';

/** The document that a service is built for. Only a provider with the scope `document` can inject it. */
export const CurrentDocument: ServiceToken<TextDocument> = defineService('shoal.currentDocument');

/** Injects a function that gives a document's own instance of a service. */
export function perDocument<Service>({ id }: ServiceToken<Service>): Injection<(document: TextDocument) => Service> {
  return { kind: 'document', id };
}
