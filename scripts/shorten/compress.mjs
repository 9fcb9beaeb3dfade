import {readFileSync, writeFileSync} from 'node:fs';
import {basename} from 'node:path';
import {minify} from 'terser';

/** Rewrites a bundle and its source map, with the members renamed. Classes and functions keep theirs. */
export async function compress(file, shortNames) {
  const {code, map} = await minify(readFileSync(file, 'utf8'), {
    module: true,
    ecma: 2022,
    keep_classnames: true,
    keep_fnames: true,
    // An inlined function would be allocated anew for each call.
    compress: {passes: 3, reduce_funcs: false, hoist_funs: true, pure_getters: true},
    mangle: {
      toplevel: false,
      properties: {builtins: true, regex: new RegExp(`^(${[...shortNames.keys()].join('|')})$`)},
    },
    nameCache: {
      props: {
        props: Object.fromEntries([...shortNames].map(([name, short]) => [`$${name}`, short])),
      },
    },
    format: {preserve_annotations: true},
    sourceMap: {
      content: readFileSync(`${file}.map`, 'utf8'),
      includeSources: true,
      url: `${basename(file)}.map`,
    },
  });
  writeFileSync(file, code);
  writeFileSync(`${file}.map`, map);
}
