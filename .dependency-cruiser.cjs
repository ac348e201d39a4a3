const shells = 'workbench|cli';
const hosts = 'host-node|host-browser';
const libraries = 'text|xml|ui|runtime|plugin-loader|threads|patterns';
const tests = '\\.test\\.tsx?$';

const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

module.exports = {
  forbidden: [
    forbid('no-cycles', {}, { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } }),
    forbid('no-unresolved', { pathNot: '/bin/' }, { couldNotResolve: true }),
    forbid(
      'no-undeclared-package',
      { path: '^packages/[^/]+/src/', pathNot: tests },
      { dependencyTypes: ['npm-no-pkg'] },
    ),
    forbid('core-stands-alone', { path: '^packages/core/', pathNot: tests }, { path: '^packages/(?!core/)' }),
    forbid('packages-know-no-app', { path: '^packages/' }, { path: '^apps/' }),
    forbid(
      'features-know-no-shell-or-host',
      { path: `^packages/(?!(${shells}|${hosts}|testing)/)`, pathNot: tests },
      { path: `^packages/(${shells}|${hosts})/` },
    ),
    forbid(
      'shells-hosts-and-libraries-know-no-feature',
      { path: `^packages/(${shells}|${hosts}|${libraries})/`, pathNot: tests },
      { path: '^packages/', pathNot: `^packages/($1|core|${libraries})/` },
    ),
    forbid(
      'public-entries-only',
      { path: '^(packages|apps)/([^/]+)/' },
      { path: '^packages/', pathNot: '^$1/$2/', dependencyTypes: ['local'] },
    ),
    forbid(
      'node-stays-in-node-packages',
      { path: '^packages/(?!(cli|host-node|create-plugin|testing)/)[^/]+/src/', pathNot: [tests, '\\.node\\.ts$'] },
      { dependencyTypes: ['core'] },
    ),
    forbid(
      'engines-need-no-kernel',
      {
        path: `^packages/(?!(core|${shells}|${hosts}|ui|runtime|plugin-loader|presets|testing)/)[^/]+/src/index\\.ts$`,
      },
      { path: '^packages/core/', reachable: true },
    ),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    exclude: { path: '^(packages|apps)/[^/]+/(dist|sample|template)/' },
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['@shoal/source', 'import', 'node', 'default'],
    },
  },
};
