import {of} from 'rxjs';
import {pages, RUNNERS, watchReports} from '../../test-support/async-groups';

watchReports();
const COUNT = 10_000;
const ALL = Array.from({length: COUNT}, (_, page) => page);

describe.each(Object.entries(RUNNERS))('10,000 launches with %s', (_, runner) => {
  describe.each(['concat', 'merge'] as const)('in %s mode', mode => {
    it('are all answered', () => {
      const {group, launch, calls, inputs} = pages((group, get) => runner(group, get, mode));
      launch(...ALL);
      for (const page of ALL) calls[page].answer();

      expect(inputs()).toEqual(ALL);
      expect(group.state()).toMatchObject({inProgress: false, successCounter: COUNT});
    });

    it('are all cancelled', () => {
      const {group, launch, calls, loading} = pages((group, get) => runner(group, get, mode));
      launch(...ALL);
      group.cancel();
      expect([loading(), calls.some(call => call.open)]).toEqual([false, false]);

      launch(-1);
      expect(calls.at(-1)).toMatchObject({input: -1, open: true});
    });
  });
});

it('works through a queue of tasks that all answer at once', () => {
  const {group, launch, calls} = pages((group, get) =>
    group.useTask(page => (page ? of(`page ${page}`) : get(page)), {concurrency: 'concat'}),
  );
  launch(...ALL);
  calls[0].answer();

  expect(group.value()).toBe(`page ${COUNT - 1}`);
  expect(group.state()).toMatchObject({inProgress: false, successCounter: COUNT});
});
