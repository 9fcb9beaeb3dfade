import {filter, Subject} from 'rxjs';
import {JsonStorage, shared} from './json-storage';
import {KeyValueSourcePart} from './key-value-source';

/** Values that last as long as the instance. They are kept as JSON, so each read is a copy. */
export class MemoryStorage<T = unknown> extends JsonStorage<T> {
  constructor() {
    const texts = new Map<string, string>();
    const written = new Subject<string>();
    super({
      name: 'memoryStorage',
      read: key => texts.get(key) ?? null,
      write: (key, text) => {
        if (text === null) texts.delete(key);
        else texts.set(key, text);
        written.next(key);
      },
      changes: key => written.pipe(filter(changed => changed === key)),
    });
  }
}

/** One key of a `MemoryStorage`, by default the shared one. */
export class MemoryStoragePart<T = string | undefined> extends KeyValueSourcePart<T> {
  constructor(key: string, storage: MemoryStorage<T> = memoryStorage()) {
    super(key, storage);
  }
}

/** The shared `MemoryStorage`. There is one per process, so on a server all requests share it. */
export function memoryStorage<T = unknown>(): MemoryStorage<T> {
  return shared(MemoryStorage<T>);
}

/** One key of the shared `MemoryStorage`, for a state that should outlive its store but not the page. */
export function memoryStoragePart<T = string | undefined>(key: string): MemoryStoragePart<T> {
  return new MemoryStoragePart(key);
}
