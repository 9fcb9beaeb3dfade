import {setFlagsFromString} from 'node:v8';
import {runInNewContext} from 'node:vm';

/** While V8 compiles a hot function in the background, it holds the objects that it has seen there. */
const MAX_PASSES = 20;
const PAUSE_MS = 25;

/** How many of the objects survive full garbage collections. */
export async function countAlive(references: WeakRef<object>[]): Promise<number> {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc') as () => void;
  let alive = references.length;
  for (let pass = 0; alive && pass < MAX_PASSES; pass++) {
    // An object stays alive until the end of the task that last reached it through a reference.
    await new Promise(resolve => setTimeout(resolve, PAUSE_MS));
    collect();
    alive = references.filter(reference => reference.deref()).length;
  }
  return alive;
}
