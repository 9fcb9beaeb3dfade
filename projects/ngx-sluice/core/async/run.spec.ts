import {asyncGroup, type TaskOptions} from 'ngx-sluice/core';
import {filter, of} from 'rxjs';
import {type Mode, pages, watchReports} from '../../test-support/async-groups';
import {flush} from '../../test-support/flush';

watchReports();
const ABORTED = {name: 'AbortError'};
const tasks = (options?: TaskOptions) => pages((group, get) => group.useTask(get, options));

describe('run', () => {
  it("settles with its own launch's first result", async () => {
    const {group, calls, log} = tasks({concurrency: 'merge'});
    const runs = [group.run(1), group.run(2), group.run(3)];
    calls[2].fail(null);
    calls[1].next('two');
    calls[1].answer('more');
    group.success.emit('by hand');
    calls[0].answer('one');

    expect(log.slice(0, 3)).toEqual(['launch 1', 'launch 2', 'launch 3']);
    expect(await Promise.allSettled(runs)).toEqual([
      {status: 'fulfilled', value: 'one'},
      {status: 'fulfilled', value: 'two'},
      {status: 'rejected', reason: null},
    ]);
  });

  it('rejects with the failure even if there is a fallback', async () => {
    const {group} = pages(group => group.useTask(() => Promise.reject(new Error('down'))), 'none');
    await expect(group.run(1)).rejects.toThrow('down');
  });

  it('resolves from the cache, and skips manage', async () => {
    const {group, calls} = pages((group, get) => {
      group
        .useTask(get)
        .useCache(0)
        .launch.manage(filter(() => false));
    });
    void group.run(1);
    calls[0].answer();
    expect([await group.run(1), calls.length]).toEqual(['answer 1', 1]);
  });

  it.each<[string, Mode, (context: ReturnType<typeof tasks>) => unknown]>([
    ['replaced', 'switch', ({launch}) => launch(3)],
    ['ignored', 'exhaust', () => undefined],
    ['cancelled', 'merge', ({group}) => group.cancel()],
    ['cancelled in the queue', 'concat', ({group}) => group.cancel()],
    ['ended empty', 'switch', ({calls}) => calls[1].end()],
    ['left by a group that completes', 'concat', ({group}) => group.complete()],
  ])('rejects with an AbortError when %s', async (_, concurrency, act) => {
    const context = tasks({concurrency});
    context.launch(1);
    const result = context.group.run(2);
    act(context);
    await expect(result).rejects.toMatchObject(ABORTED);
  });

  it('rejects with an AbortError after completion', async () => {
    await expect(tasks().group.complete().run(1)).rejects.toMatchObject(ABORTED);
  });

  it('builds no error for a request that has settled', async () => {
    const {group, calls} = tasks();
    const built = jest.spyOn(globalThis, 'DOMException');
    void group.run(1);
    calls[0].answer();
    await flush();
    expect(built).not.toHaveBeenCalled();
    built.mockRestore();
  });

  it('initializes a group that nothing has subscribed to', async () => {
    const group = asyncGroup<number, number>(group => group.useTask(n => of(n * 2)));
    expect(await group.run(2)).toBe(4);
  });

  it('throws without a task', () => {
    expect(() => pages().group.named('save').run(1)).toThrow(/save.*useTask/);
  });
});
