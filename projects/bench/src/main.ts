import './browser-globals';
import '@angular/compiler';
import {cpus} from 'node:os';
import {VERSION} from '@angular/core';
import {growth} from './growth';
import {heap, leaks} from './memory';
import {queries, queryGrowth, queryHeap} from './queries';
import {speed} from './speed';

const SECTIONS = {speed, heap, growth, leaks, queries, queryGrowth, queryHeap};
const wanted = process.argv.slice(2);

console.log(
  `Node ${process.version}, Angular ${VERSION.full}, ${cpus().length} × ${cpus()[0].model}`,
);
for (const [name, section] of Object.entries(SECTIONS)) {
  if (wanted.length && !wanted.includes(name)) continue;
  console.log(`\n${name}`);
  console.table(await section());
}
process.exit();
