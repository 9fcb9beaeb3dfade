import {TestBed} from '@angular/core/testing';
import {NgStore} from 'ngx-sluice';
import {mutationGroup, Queries} from 'ngx-sluice/query';
import {
  concatMap,
  debounceTime,
  delay,
  filter,
  map,
  mergeMap,
  type MonoTypeOperatorFunction,
  timer,
} from 'rxjs';
import {DOWN, fakeQuery, onPage, show, tick, useApplication} from '../test-support/app';
import {fakeMutation, type Order} from '../test-support/orders';

const takeErrors = useApplication();

describe('onError', () => {
  it('hears of a failure after its edits are gone, and replaces the ErrorHandler', () => {
    const {items} = fakeQuery();
    items.set(1, 's');
    const heard: unknown[] = [];
    const {save, writes, leave} = fakeMutation<string>({
      optimistic: text => items.edit(1, () => text),
      onError: (error, input) => heard.push([error, input, items.get(1)]),
    });
    void save.run('a');
    writes[0].fail();
    void save.run('b');
    leave();
    writes[1].fail();
    expect([heard, takeErrors()]).toEqual([
      [
        [DOWN, 'a', 's'],
        [DOWN, 'b', 's'],
      ],
      [],
    ]);
  });
});

describe('failures', () => {
  function failThree() {
    const mutation = fakeMutation<string>({keyOf: input => input[0]});
    for (const input of ['a1', 'b1', 'a2']) void mutation.save.run(input);
    for (const write of mutation.writes) write.fail(`no ${write.input}`);
    const seen = () => [mutation.save.failures().map(({input}) => input), mutation.save.error()];
    return {...mutation, seen};
  }

  it('are the last of each key, until that key runs again', () => {
    const {save, seen} = failThree();
    expect(save.failures()).toEqual([
      {input: 'b1', error: 'no b1'},
      {input: 'a2', error: 'no a2'},
    ]);
    void save.run('b2');
    expect(seen()).toEqual([['a2'], undefined]);
  });

  it.each([
    ['b9', [['a2'], 'no a2']],
    ['a9', [['b1'], undefined]],
    ['c1', [['b1', 'a2'], 'no a2']],
    [undefined, [[], undefined]],
  ])('after dismiss(%p) are %p', (input, expected) => {
    const {save, seen} = failThree();
    save.dismiss(input);
    expect(seen()).toEqual(expected);
  });

  it('end with a change of user', () => {
    const {seen} = failThree();
    TestBed.inject(Queries).clear();
    expect(seen()).toEqual([[], undefined]);
  });
});

describe('run, behind operators of launch', () => {
  const upper = map((text: string) => text.toUpperCase());
  const throwing = map((text: string) => {
    if (text === 'a') throw DOWN;
    return text;
  });

  it.each<[string, MonoTypeOperatorFunction<string>[], string[]]>([
    ['a map', [upper], ['A', 'B']],
    ['a debounce', [debounceTime(50)], ['AbortError', 'b']],
    ['a debounce and a map', [debounceTime(50), upper], ['AbortError', 'B']],
    ['a delay and a map', [delay(50), upper], ['A', 'B']],
    ['a filter', [filter(text => text === 'b')], ['AbortError', 'b']],
    ['a map that throws', [throwing], ['AbortError', 'b']],
  ])('settles after %s', async (_, operators, expected) => {
    jest.useFakeTimers();
    class Page extends NgStore {
      readonly save = mutationGroup((text: string) => timer(10).pipe(map(() => text))).onInit(
        ({launch}) => launch.manage(...operators),
      );
    }
    const [{save}] = onPage(() => new Page().initialize());
    const results: string[] = [];
    ['a', 'b'].forEach((text, index) => {
      const settled = save.run(text).catch((error: unknown) => (error as Error).name);
      void settled.then(result => (results[index] = result));
    });
    await jest.advanceTimersByTimeAsync(2000);
    expect([results, takeErrors()]).toEqual([expected, operators[0] === throwing ? [DOWN] : []]);
  });
});

it('applies 200 edits a linear number of times, if their writes fail with no render in between', async () => {
  const {items} = fakeQuery<number, number>();
  items.set(1, 0);
  const {group} = show(items, 1);
  await tick();
  const change = jest.fn((count: number) => count + 1);
  const {save, writes} = fakeMutation({optimistic: () => items.edit(1, change)});
  for (let count = 0; count < 200; count++) void save.run();
  expect(group.value()).toBe(200);
  for (const write of writes) write.fail();
  expect(group.value()).toBe(0);
  // Each failure asks the next edit whether the entry may reload yet.
  expect(change.mock.calls.length).toBeLessThan(2 * 200);
});

/** Runs 'a' and, 30 ms later, a second input. Each write takes 10 ms. */
async function runBehind(operator: MonoTypeOperatorFunction<string>, second = 'b') {
  jest.useFakeTimers();
  const written: string[] = [];
  class Page extends NgStore {
    readonly save = mutationGroup((text: string) => {
      written.push(text);
      return timer(10).pipe(map(() => text));
    }).onInit(({launch}) => launch.manage(operator));
  }
  const [{save}] = onPage(() => new Page().initialize());
  const results: string[] = [];
  for (const [index, text] of ['a', second].entries()) {
    const settled = save.run(text).catch((error: unknown) => (error as Error).name);
    void settled.then(result => (results[index] = result));
    await jest.advanceTimersByTimeAsync(30);
  }
  await jest.advanceTimersByTimeAsync(1000);
  return {written, results};
}

describe('two inputs inside the operators', () => {
  it('run gets its own result behind an asynchronous map', async () => {
    const prepare = concatMap((text: string) => timer(100).pipe(map(() => text.toUpperCase())));
    expect(await runBehind(prepare)).toEqual({written: ['A', 'B'], results: ['A', 'B']});
  });

  it('run resolves when its input is overtaken in the operators', async () => {
    const check = mergeMap((text: string) => timer(text === 'a' ? 200 : 10).pipe(map(() => text)));
    expect(await runBehind(check)).toEqual({written: ['b', 'a'], results: ['a', 'b']});
  });

  it('run resolves for two equal inputs behind a delay', async () => {
    expect(await runBehind(delay(100), 'a')).toEqual({written: ['a', 'a'], results: ['a', 'a']});
  });
});

describe('a failure that is over', () => {
  it('a failure leaves failures when a queued write of its key has succeeded', async () => {
    const {save, writes} = fakeMutation<Order>({concurrency: 'concat', keyOf: ({id}) => id});
    void save.run({id: 1, status: 'old'});
    void save.run({id: 1, status: 'new'});
    await tick();
    writes[0].fail();
    await tick();
    writes[1].answer(null);
    await tick();
    expect(save.failures()).toEqual([]);
  });

  it('clear() in onError leaves nothing of the earlier user in failures', async () => {
    const {save, writes} = fakeMutation<string>({onError: () => TestBed.inject(Queries).clear()});
    void save.run('private');
    await tick();
    writes[0].fail();
    await tick();
    expect(save.failures()).toEqual([]);
  });
});
