import './browser-globals';
import '@angular/compiler';
import {spawnSync} from 'node:child_process';
import {cpus} from 'node:os';
import {VERSION} from '@angular/core';
import {collectionGrowth, collectionsByNumber, collectionsByString, undoHeap} from './collections';
import {drafts} from './drafts';
import {growth} from './growth';
import {heap, leaks} from './memory';
import {queries, queryGrowth, queryHeap} from './queries';
import {speed} from './speed';

/** These need a process of their own: once NgRx has seen string ids, it stays slow with numbers. */
const SOLITARY = {collectionsByNumber, collectionsByString};
const SECTIONS = {
  speed,
  heap,
  growth,
  leaks,
  queries,
  queryGrowth,
  queryHeap,
  drafts,
  ...SOLITARY,
  collectionGrowth,
  undoHeap,
};
const wanted = process.argv.slice(2);

console.log(
  `Node ${process.version}, Angular ${VERSION.full}, ${cpus().length} × ${cpus()[0].model}`,
);
for (const [name, section] of Object.entries(SECTIONS)) {
  if (wanted.length && !wanted.includes(name)) continue;
  if (name in SOLITARY && wanted.length !== 1) {
    const args = [...process.execArgv, process.argv[1], name];
    const {status} = spawnSync(process.execPath, args, {stdio: 'inherit'});
    if (status !== 0) process.exit(status ?? 1);
    continue;
  }
  console.log(`\n${name}`);
  console.table(await section());
}
process.exit();
