const shells = 'workbench|cli|embed';
const hosts = 'host-node|host-browser';
const libraries = 'text|xml|ui|runtime|plugin-loader|threads|patterns';
const tests = '\\.test\\.tsx?$';

const folder = (name) => `^packages/[^/]+/src/(${name})/`;

const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

module.exports = {
  forbidden: [
    forbid('no-cycles', {}, { circular: true }),
    forbid('no-unresolved', { pathNot: '/bin/' }, { couldNotResolve: true }),
    forbid(
      'no-undeclared-package',
      { path: '^packages/[^/]+/src/', pathNot: tests },
      // An entry of `imports` is taken for the name of a package.
      { dependencyTypes: ['npm-no-pkg'], dependencyTypesNot: ['type-only', 'aliased-subpath-import'] },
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
      { path: `^packages/(${shells}|${hosts}|${libraries})/`, pathNot: [tests, '^packages/embed/'] },
      { path: '^packages/', pathNot: `^packages/($1|core|${libraries})/` },
    ),
    // It works with no plugins given, so it brings the features without which there is no text to edit.
    forbid(
      'the-embedded-editor-knows-only-text-and-languages',
      { path: '^packages/embed/', pathNot: tests },
      {
        path: '^packages/',
        pathNot: `^packages/(embed|core|${libraries}|documents|editing|highlight|highlight-lezer)/`,
      },
    ),
    forbid(
      'public-entries-only',
      { path: '^(packages|apps)/([^/]+)/' },
      { path: '^packages/', pathNot: '^$1/$2/', dependencyTypes: ['local'] },
    ),
    forbid(
      'node-stays-in-node-packages',
      { path: '^packages/(?!(cli|host-node|create-plugin|testing)/)[^/]+/src/', pathNot: [tests, folder('node')] },
      { dependencyTypes: ['core'], dependencyTypesNot: ['type-only'] },
    ),

    // Inside a feature, imports point one way: ui → plugin → engine.
    forbid(
      'engines-import-only-engines',
      { path: folder('engine'), pathNot: tests },
      { path: [folder('plugin|ui|node'), '^packages/[^/]+/src/plugin\\.ts$', '^packages/ui/', 'node_modules/preact/'] },
    ),
    forbid(
      'engines-need-no-kernel',
      { path: folder('engine'), pathNot: tests },
      { path: '^packages/(core|runtime)/', dependencyTypesNot: ['type-only'] },
    ),
    forbid(
      'the-main-entry-exports-the-engine',
      {
        path: `^packages/(?!(core|${shells}|${hosts}|ui|runtime|plugin-loader|presets|testing)/)[^/]+/src/index\\.ts$`,
      },
      { path: [folder('plugin|ui|node'), '^packages/core/'] },
    ),
    forbid(
      'panels-load-on-first-use',
      { path: [folder('plugin|node'), '^packages/[^/]+/src/plugin\\.ts$'], pathNot: tests },
      { path: folder('ui'), dependencyTypesNot: ['dynamic-import', 'type-only'] },
    ),
    forbid('only-panels-draw', { path: folder('plugin|node'), pathNot: tests }, { path: 'node_modules/preact/' }),
    forbid(
      'the-window-loads-no-node',
      // create-plugin has nothing but a subcommand.
      { path: [folder('plugin|ui'), '^packages/[^/]+/src/plugin\\.ts$'], pathNot: [tests, '^packages/create-plugin/'] },
      { path: folder('node'), dependencyTypesNot: ['type-only'] },
    ),
  ],
  options: {
    // Imports of types count too, or circles of them would go unseen.
    tsPreCompilationDeps: true,
    skipAnalysisNotInRules: true,
    doNotFollow: { path: 'node_modules' },
    exclude: { path: '^(packages|apps)/[^/]+/(dist|sample|template)/' },
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['@shoal/source', 'import', 'node', 'default'],
    },
  },
};
