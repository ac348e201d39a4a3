import { homedir } from 'node:os';
import { join, resolve } from '@shoal/text/paths';

function platformSettingsFolder(home: string): string {
  const { XDG_CONFIG_HOME, APPDATA } = process.env;
  if (XDG_CONFIG_HOME) return join(XDG_CONFIG_HOME, 'shoal');
  if (process.platform === 'win32' && APPDATA) return join(APPDATA, 'shoal');
  return join(home, process.platform === 'darwin' ? 'Library/Application Support' : '.config', 'shoal');
}

export const settingsFolderOf = (given: string | undefined): string =>
  resolve(given ?? platformSettingsFolder(resolve(homedir())));
