/** Whether a list holds a word, by Hunspell's rules for capitals: a listed word may be capitalised, or all in capitals. */
export function holdsWord(list: ReadonlySet<string>, word: string): boolean {
  if (list.size === 0) return false;
  const text = listedForm(word);
  const lower = text.toLowerCase();
  const forms = [text, text[0]!.toLowerCase() + text.slice(1)];
  if (text === text.toUpperCase()) forms.push(lower, text[0] + lower.slice(1));
  return forms.some((form) => list.has(form) || list.has(form.replace(/'s$/, '')));
}

export const listedForm = (word: string): string => word.normalize().replaceAll('’', "'");
