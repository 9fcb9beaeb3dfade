import {
  AbstractAsyncGroup,
  asyncGroup,
  AsyncGroup,
  resetStore,
  state,
  Store,
} from 'ngx-sluice/core';
import {record} from 'ngx-sluice/testing';
import {filter, map, of} from 'rxjs';
import {MODES, pages, RUNNERS, watchReports} from '../../test-support/async-groups';
import {flush} from '../../test-support/flush';

const reports = watchReports();
const IDLE = {
  inProgress: false,
  successful: false,
  failed: false,
  successCounter: 0,
  failCounter: 0,
};

it('starts idle, with read-only value and error', () => {
  const group = asyncGroup<number, string>();

  expect(group).toBeInstanceOf(AsyncGroup);
  expect(group).toBeInstanceOf(AbstractAsyncGroup);
  expect([group.state(), group.value(), group.error()]).toStrictEqual([IDLE, undefined, undefined]);
  expect(['set' in group.value, 'set' in group.error]).toEqual([false, false]);
});

describe('results emitted by hand', () => {
  it('count, end the loading and are followed by finish', () => {
    const {group, launch, log, loading} = pages(undefined, 'none');
    launch(1);
    expect(loading()).toBe(true);
    group.success.emit('one');
    expect(group.state()).toEqual({...IDLE, successful: true, successCounter: 1});
    launch(2);
    group.fail.emit('down');

    expect(group.state()).toEqual({...IDLE, failed: true, successCounter: 1, failCounter: 1});
    expect(log.join()).toBe('launch 1,success one,finish,launch 2,fail down,success none,finish');
  });

  it('may come through a link', () => {
    const {group, launch} = pages(({launch, success}) => success.receive(launch, String));
    launch(1);
    expect([group.value(), group.state().inProgress]).toEqual(['1', false]);
  });

  it('do not pass for the answer of a request that is running', () => {
    const {group, launch, calls, loading} = pages((group, get) => {
      group.launch.tap(() => group.success.emit('placeholder'));
      RUNNERS.transmit(group.useCache(0), get);
    });
    launch(1);
    expect(loading()).toBe(true);
    calls[0].fail();
    launch(1);
    expect([calls.length, group.state().successCounter]).toEqual([2, 2]);
  });
});

describe.each(Object.entries(RUNNERS))('a group run by %s', (_, runner) => {
  it('keeps the value while loading, and the error until the next launch', () => {
    const {group, launch, calls, log} = pages(runner);
    launch(1);
    calls[0].answer('one');
    launch(2);
    expect(group.state()).toStrictEqual({...IDLE, inProgress: true, successCounter: 1});
    calls[1].fail();
    expect([group.value(), group.error()]).toEqual(['one', 'down']);
    launch(3);

    expect(group.state()).toEqual({...IDLE, inProgress: true, successCounter: 1, failCounter: 1});
    expect([group.value(), group.error()]).toEqual(['one', undefined]);
    expect(log.join()).toBe('launch 1,success one,finish,launch 2,fail down,finish,launch 3');
  });

  it('updates its states before subscribers hear of a result', () => {
    const {group, launch, calls} = pages(runner);
    const seen: unknown[] = [];
    group.success.tap(() => seen.push(group.state(), group.value()));
    group.fail.tap(() => seen.push(group.state(), group.error()));
    launch(1);
    calls[0].answer('one');
    launch(2);
    calls[1].fail();

    expect(seen).toEqual([
      {...IDLE, successful: true, successCounter: 1},
      'one',
      {...IDLE, failed: true, successCounter: 1, failCounter: 1},
      'down',
    ]);
  });

  it.each(['none', ''])('emits the fallback %j without counting or caching it', fallback => {
    const {group, launch, calls, log} = pages((g, get) => runner(g.useCache(0), get), fallback);
    launch(1);
    calls[0].fail();

    expect(log).toEqual(['launch 1', 'fail down', `success ${fallback}`, 'finish']);
    expect([group.value(), group.state()]).toEqual([
      fallback,
      {...IDLE, failed: true, failCounter: 1},
    ]);
    launch(1);
    expect(calls).toHaveLength(2);
  });

  it('holds in value what manage makes of a success', () => {
    const {group, launch, calls} = pages((group, get) => {
      group.success.manage(map(text => text.toUpperCase()));
      runner(group, get);
    });
    launch(1);
    calls[0].answer('one');
    expect(group.value()).toBe('ONE');
  });

  it('keeps loading when B replaces A, until B settles', async () => {
    const {group, launch, calls, loading, get} = pages();
    const during: boolean[] = [];
    runner(group, page => (during.push(loading()), get(page)));
    const states = record(group.state);
    for (const page of [1, 2]) {
      launch(page);
      await flush();
    }
    calls[0].answer();
    expect([calls[0].open, loading(), group.value()]).toEqual([false, true, undefined]);
    calls[1].answer();
    await flush();

    expect(states.values.map(({inProgress}) => inProgress)).toEqual([false, true, false]);
    expect(during).toEqual([true, true]);
  });

  it('counts a stream as loading until its first value, and each value as a result', () => {
    const {group, launch, calls, log} = pages(runner);
    launch(1);
    calls[0].next('a');
    expect(group.state().inProgress).toBe(false);
    calls[0].answer('b');
    expect(log.join()).toBe('launch 1,success a,finish,success b,finish');
  });

  it('takes no notice of a launch that manage drops, and reloads past manage', () => {
    let allowed = true;
    const {group, launch, calls, inputs, log} = pages((group, get) => {
      group.launch.manage(filter(() => allowed));
      runner(group.useCache(0), get);
    });
    launch(1);
    calls[0].answer('one');
    allowed = false;
    launch(1, 2);
    expect(group.state()).toEqual({...IDLE, successful: true, successCounter: 1});
    expect(log).toHaveLength(3);

    group.reload();
    expect(inputs()).toEqual([1, 1]);
  });

  it('does nothing on reload before the first launch', () => {
    const {group, log} = pages(runner);
    expect([group.reload().state(), log]).toEqual([IDLE, []]);
  });

  it('launches once for a state declared later, with its derived value', () => {
    const get = jest.fn((page: number) => of(`page ${page}`));
    class Shop extends Store {
      readonly list = asyncGroup<number, string>(group => {
        group.launch.receive(this.page);
        runner(group, get);
      });
      readonly page = state(0, page => page.select(this.offset, offset => offset / 10));
      readonly offset = state(30);
    }

    expect(new Shop().initialize().list.value()).toBe('page 3');
    expect(get).toHaveBeenCalledTimes(1);
  });

  it('keeps the order of a launch and a cancel made during initialization', () => {
    const page = state(1);
    const {calls, loading} = pages((group, get) => {
      runner(group, get);
      group.launch.receive(page);
      state(0)
        .receive(page)
        .tap(() => group.cancel());
    });
    expect([calls[0].open, loading()]).toEqual([false, false]);
  });

  describe.each(MODES)('in %s mode', mode => {
    const setUp = () => pages((group, get) => runner(group, get, mode));

    it('ends loading on cancel, emits nothing, and runs the next launch', () => {
      const {group, launch, calls, log, loading} = setUp();
      launch(1, 2, 3);
      const started = calls.length;
      group.cancel();
      expect([loading(), calls.length, calls.some(call => call.open)]).toEqual([
        false,
        started,
        false,
      ]);
      expect(log).toEqual(['launch 1', 'launch 2', 'launch 3']);

      launch(4);
      calls[started].answer();
      expect([group.value(), loading()]).toEqual(['answer 4', false]);
    });

    it('ends loading when a request ends with no value', () => {
      const {group, launch, calls, log} = setUp();
      launch(1);
      calls[0].end();
      expect([group.state(), log]).toEqual([IDLE, ['launch 1']]);
    });

    it('stops everything when it completes', () => {
      const {group, launch, get, calls, loading} = pages();
      const project = jest.fn(get);
      runner(group, project, mode);
      launch(1, 2);
      project.mockClear();
      group.complete().reload().cancel().invalidate();
      launch(3);

      expect([loading(), calls.some(call => call.open)]).toEqual([false, false]);
      expect(project).not.toHaveBeenCalled();
    });

    it('forgets requests, results, cache and last input on resetStore', () => {
      const {group, launch, calls} = setUp();
      group.useCache(0);
      launch(1);
      calls[0].answer();
      launch(2);
      resetStore(group);
      group.reload();
      expect([group.state(), group.value(), calls[1].open]).toEqual([IDLE, undefined, false]);

      launch(1);
      expect(calls.map(call => call.input)).toEqual([1, 2, 1]);
    });

    it('forgets a result that a subscriber has emitted just before resetStore', () => {
      const {group, launch, calls} = setUp();
      group.fail.tap(() => {
        group.success.emit('stand-in');
        resetStore(group);
      });
      launch(1);
      calls[0].fail('down');
      expect([group.state(), group.value(), group.error()]).toEqual([IDLE, undefined, undefined]);
    });
  });

  it('reports a subscriber that throws, and carries on', () => {
    const {group, launch, calls, log} = pages(runner);
    group.success.tap(() => {
      throw new Error('view');
    });
    launch(1);
    calls[0].answer('one');

    expect(reports()).toEqual([new Error('view')]);
    expect(log).toEqual(['launch 1', 'success one', 'finish']);
  });
});
