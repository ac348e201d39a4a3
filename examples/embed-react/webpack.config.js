// Only the JSX needs any setting up.
export default {
  entry: './main.jsx',
  module: { rules: [{ test: /\.jsx$/, loader: 'esbuild-loader', options: { jsx: 'automatic' } }] },
};
