import { convertTheme, type ConvertedTheme } from '../themes/convert.js';
import { themeModules } from './modules.generated.js';

/** Loads a shipped theme, such as `nord` or `light-plus`. */
export async function shippedTheme(name: string): Promise<ConvertedTheme> {
  const module = themeModules.find((candidate) => candidate.name === name);
  if (!module) throw new Error(`"${name}" is not one of ${themeModules.map((other) => other.name).join(', ')}`);
  const { displayName: title, type, colors, tokenColors } = JSON.parse((await module.load()).json);
  return convertTheme({ title, type, colors, tokenColors });
}
