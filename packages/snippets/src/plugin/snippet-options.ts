/** The options of `shoal snippet`. */
export const snippetOptions = {
  from: { value: 'LIBRARY', description: 'A snippets file or a custom_menu' },
  path: { value: 'TITLE', multiple: true, description: 'The titles that lead to the snippet, one for each level' },
  arg: { value: 'VALUE', multiple: true, description: 'The values of its parameters, from %0 on' },
  selection: { value: 'FROM:TO', description: 'Offsets in the text, from 0; without TO, up to its end' },
  write: { description: 'Change the files, and print nothing' },
} as const;
