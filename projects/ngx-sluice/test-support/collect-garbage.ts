import {setFlagsFromString} from 'node:v8';
import {runInNewContext} from 'node:vm';

/** How many of the objects are still alive after a full garbage collection. */
export async function countAlive(references: WeakRef<object>[]): Promise<number> {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc') as () => void;
  // An object stays alive until the end of the task that last reached it through a reference.
  for (let pass = 0; pass < 3; pass++) {
    await new Promise(resolve => setTimeout(resolve));
    collect();
  }
  return references.filter(reference => reference.deref()).length;
}
