/** The colours that rule files call `colors/<name>`, as Lumina sets them at first. */
export const defaultColors: Readonly<Record<string, string>> = {
  keyword: '#0000ff',
  altkeyword: '#000080',
  class: '#800000',
  text: '#800080',
  function: '#008080',
  comment: '#008000',
  preprocessor: '#808000',
  'bracket-found': '#00ff00',
  'bracket-missing': '#ff0000',
};
