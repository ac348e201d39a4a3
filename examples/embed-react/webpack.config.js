import { EsbuildPlugin } from 'esbuild-loader';

// Shoal needs no settings. These are for React, which renders nothing after the default minifier of webpack 5.114.
export default {
  entry: './main.jsx',
  module: { rules: [{ test: /\.jsx$/, loader: 'esbuild-loader', options: { jsx: 'automatic' } }] },
  optimization: { minimizer: [new EsbuildPlugin({ target: 'es2022' })] },
};
