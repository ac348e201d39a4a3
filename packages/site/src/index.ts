export { brokenLinks, type BrokenLink } from './engine/check.js';
export { mendLinks, type LinkChanges } from './engine/mend.js';
export type { LinkPlace } from './engine/places.js';
export { linksTo, unusedFiles } from './engine/queries.js';
export { Site, type SiteOptions } from './engine/site.js';
