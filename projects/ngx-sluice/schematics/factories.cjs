// The schematics' entry. It is plain JavaScript because it must also run when nothing is built:
// `ng add` installs without scripts, and a package from a git URL is built by its `prepare` script.
const {existsSync} = require('node:fs');
const {join, sep} = require('node:path');
const {SchematicsException} = require('@angular-devkit/schematics');
const {NodePackageInstallTask, RunSchematicTask} = require('@angular-devkit/schematics/tasks');

const MANIFEST = 'node_modules/ngx-sluice/package.json';

function built(schematic) {
  try {
    return require(`../../../dist/schematics/${schematic}/index`);
  } catch (error) {
    if (existsSync(join(__dirname, '../../../dist/schematics'))) throw error;
    return undefined;
  }
}

function refuseUnbuilt() {
  throw new SchematicsException(
    'ngx-sluice was installed without its "prepare" script, so it is not built. ' +
      'Allow that script and install it again, or install the tarball from "npm pack".',
  );
}

/** Has the package manager install the package again, with its script, and then sets it up. */
function buildAndSetUp(options) {
  return (tree, context) => {
    // A linked checkout is somebody's working copy, and not ours to replace.
    if (!__dirname.includes(`${sep}node_modules${sep}`) || !tree.exists(MANIFEST)) refuseUnbuilt();
    context.logger.info('Installing ngx-sluice again to build it from source. This takes a while.');
    // Without its manifest, the package counts as missing.
    tree.delete(MANIFEST);
    const install = context.addTask(new NodePackageInstallTask({allowScripts: true}));
    context.addTask(new RunSchematicTask('set-up', options), [install]);
  };
}

exports.ngAdd = options => (built('ng-add')?.ngAdd ?? buildAndSetUp)(options);
exports.setUp = options => (built('ng-add')?.ngAdd ?? refuseUnbuilt)(options);
exports.store = options => (built('store')?.store ?? refuseUnbuilt)(options);
exports.list = options => (built('list')?.list ?? refuseUnbuilt)(options);
