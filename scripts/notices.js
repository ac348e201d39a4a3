import { writeFileSync } from 'node:fs';

/**
 * Writes the current package's THIRD-PARTY-NOTICES.md. A package whose build embeds the work of others calls this with a
 * title and a text for each work, lists the file under `files`, and names the licences in its `license` field.
 */
export function writeNotices(works) {
  const sections = works.map(({ title, text }) => `## ${title}\n\n\`\`\`\`text\n${text.trim()}\n\`\`\`\`\n`);
  const opening =
    "# Third-party notices\n\nThe package's own code is under the licence in LICENSE. It embeds these works.\n";
  writeFileSync('THIRD-PARTY-NOTICES.md', [opening, ...sections].join('\n'));
}
