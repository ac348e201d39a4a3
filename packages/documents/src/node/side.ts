import { codedError, defineNodeSide, type NodeCall, type NodeSide } from '@shoal/core';
import { readConfig, type ConfigFile } from '../engine/editorconfig/config.js';
import { findConfigs } from '../engine/editorconfig/find-configs.js';

/** Reads the `.editorconfig` files above an opened folder, where the window cannot. Only their known properties leave it. */
const side: NodeSide<{ editorConfigsAbove(call: NodeCall, folder: string): Promise<ConfigFile[]> }> = defineNodeSide({
  activate: ({ files, host }) => ({
    async editorConfigsAbove(_: NodeCall, folder: string) {
      if (!host.folders.includes(folder)) throw codedError('EACCES', `${folder} is not an opened folder`);
      const { paths } = await findConfigs(files, folder);
      return Promise.all(paths.map((path) => readConfig(files, path)));
    },
  }),
});
export default side;
