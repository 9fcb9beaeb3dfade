import {readFileSync, writeFileSync} from 'node:fs';
import {basename} from 'node:path';
import {minify} from 'terser';

/** Classes and functions keep their names, for stack traces and devtools. */
const OPTIONS = {module: true, ecma: 2022, keep_classnames: true, keep_fnames: true};

/** Rewrites a bundle and its source map, with the members renamed. */
export async function compress(file, shortNames) {
  const renamed = await minify(readFileSync(file, 'utf8'), {
    ...OPTIONS,
    // An inlined function would be allocated anew for each call.
    compress: {
      passes: 3,
      reduce_funcs: false,
      hoist_funs: true,
      pure_getters: true,
      sequences: false,
    },
    mangle: {
      properties: {builtins: true, regex: new RegExp(`^(${[...shortNames.keys()].join('|')})$`)},
    },
    nameCache: {
      props: {
        props: Object.fromEntries([...shortNames].map(([name, short]) => [`$${name}`, short])),
      },
    },
    format: {beautify: true, preserve_annotations: true},
    sourceMap: {
      content: readFileSync(`${file}.map`, 'utf8'),
      includeSources: true,
      url: `${basename(file)}.map`,
    },
  });
  writeFileSync(file, withClassExpressions(withArrowFunctions(renamed.code)));
  writeFileSync(`${file}.map`, renamed.map);
}

/**
 * Arrow functions minify better. The declarations have been hoisted, so none is used before it is
 * defined, and no line moves, so the source map still fits.
 */
function withArrowFunctions(code) {
  return code.replace(/^function (\w+)(\(.*\)) (\{$[^]*?^\})/gm, (whole, name, parameters, body) =>
    /\b(this|arguments)\b/.test(whole) ? whole : `const ${name} = ${parameters} => ${body};`,
  );
}

/**
 * A class declaration has a second, inner name, for which a minifier sets a letter aside. Without
 * it, methods get the same names for their variables as functions do, and compress together.
 */
function withClassExpressions(code) {
  return code.replace(/^class (\w+) (.*\{\}$|[^]*?^\})/gm, 'const $1 = class $2;');
}
