// Compares the built package's sizes with the recorded ones, and checks what is shaken out. With
// --update, records them anew.
import {checkSizes, recordSizes} from './figures.mjs';
import {checkShaking} from './shaking.mjs';

const problems = await checkShaking();
if (process.argv.includes('--update')) await recordSizes();
else problems.push(...(await checkSizes()));
for (const problem of problems) console.error(problem);
process.exit(problems.length ? 1 : 0);
