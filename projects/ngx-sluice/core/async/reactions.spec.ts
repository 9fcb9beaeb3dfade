import fc from 'fast-check';
import {state} from 'ngx-sluice/core';
import {of} from 'rxjs';
import {
  type Mode,
  MODES,
  type Pages,
  pages,
  RUNNERS,
  watchReports,
} from '../../test-support/async-groups';
import {flush} from '../../test-support/flush';
import {misuse} from '../../test-support/misuse';
import {allowWarnings} from '../../test-support/warnings';

const takeReports = watchReports();
allowWarnings(/has a cache that stores nothing/);

type Command = number | 'cancel' | 'reload';
type Runner = (typeof RUNNERS)[keyof typeof RUNNERS];

interface Script {
  /** Given from outside, each once the group has come to rest. */
  outside: Command[];
  /** What a subscriber does on the first success, on the second, and so on. */
  reactions: Command[][];
}

const PAGES = [0, 1, 2];
const command = fc.constantFrom<Command>(...PAGES, ...PAGES, 'cancel', 'reload');
const scripts = fc.record({
  outside: fc.array(command, {maxLength: 5}),
  reactions: fc.array(fc.array(command, {maxLength: 3}), {maxLength: 10, size: 'max'}),
});

/** The answers in the order in which a server that answers one request after another gives them. */
function expectedOrder({outside, reactions}: Script, mode: Mode): number[] {
  const answers: number[] = [];
  let running: number[] = [];
  let last: number | undefined;
  const obey = (command: Command): void => {
    const page = command === 'reload' ? last : command;
    if (page === 'cancel') running = [];
    if (typeof page !== 'number' || (mode === 'exhaust' && running.length)) return;
    last = page;
    running = mode === 'switch' ? [page] : [...running, page];
  };
  for (const command of outside) {
    obey(command);
    for (let page; (page = running.shift()) !== undefined;) {
      reactions[answers.push(page) - 1]?.forEach(obey);
    }
  }
  return answers;
}

const lastOnly = (commands: Command[]) => commands.slice(-1);

function obey(group: Pages, command: Command): void {
  if (typeof command === 'number') group.launch.emit(command);
  else group[command]();
}

function play(script: Script, runner: Runner, mode: Mode, cached: boolean, slow: boolean) {
  const {group, calls} = pages((group, get) => {
    if (cached) group.useCache(0);
    runner(group, slow ? get : page => of(`answer ${page}`), mode);
  });
  const rest = (): void => {
    for (const call of calls) if (call.open) call.answer();
  };
  const before: string[] = [];
  const after: string[] = [];
  let turn = 0;
  group.success.tap(answer => before.push(answer));
  group.success.tap(() => script.reactions.at(turn++)?.forEach(command => obey(group, command)));
  group.success.$.subscribe(answer => after.push(answer));
  const shown = state<string | undefined>(undefined).receive(group.success);

  for (const command of script.outside) {
    obey(group, command);
    rest();
  }
  return {before, after, shown: shown(), value: group.value(), loading: group.state().inProgress};
}

function resultsOf(answers: number[]) {
  const all = answers.map(page => `answer ${page}`);
  return {before: all, after: all, shown: all.at(-1), value: all.at(-1), loading: false};
}

describe('commands from inside a subscriber', () => {
  const runs = {seed: 12, numRuns: Number(process.env['MODEL_RUNS'] ?? 200)};

  describe.each(MODES)('of a task in %s mode', mode => {
    it.each([
      ['a slow server', false, true],
      ['a server that answers at once', false, false],
      ['a cache', true, false],
    ])('give every subscriber one order, with %s', (_, cached, slow) => {
      const property = fc.property(scripts, script => {
        expect(play(script, RUNNERS.useTask, mode, cached, slow)).toEqual(
          resultsOf(expectedOrder(script, mode)),
        );
      });
      fc.assert(property, runs);
    });
  });

  describe.each(Object.entries(RUNNERS))('of a group run by %s', (_, runner) => {
    it.each([true, false])('give the order of a slow server, when cached is %s', cached => {
      const property = fc.property(scripts, ({outside, reactions}) => {
        // Hits never reach the user's operators, so nothing says that a second replaces the first.
        const isAmbiguous = cached && runner === RUNNERS.transmit;
        const script = {outside, reactions: isAmbiguous ? reactions.map(lastOnly) : reactions};
        expect(play(script, runner, 'switch', cached, true)).toEqual(
          resultsOf(expectedOrder(script, 'switch')),
        );
      });
      fc.assert(property, runs);
    });
  });
});

describe.each(Object.entries(RUNNERS))('a group run by %s', (_, runner) => {
  it('steps a state through 150 pages, from the server and again from the cache', async () => {
    const page = state(0);
    const {group, calls} = pages((group, get) => {
      runner(group.useCache(0, 0), get);
      group.launch.receive(page);
      group.success.tap(() => page.update(number => Math.min(number + 1, 150)));
    });
    for (const call of calls) {
      call.answer();
      await flush();
    }
    expect([page(), calls.length]).toEqual([150, 151]);

    page.set(0);
    await flush();
    expect([page(), calls.length, group.value()]).toEqual([150, 151, 'answer 150']);
  });

  it.each([
    ['directly', (group: Pages) => group.success.tap(() => group.launch.emit(1))],
    ['twice', (group: Pages) => group.success.tap(() => group.launch.emit(1).emit(2))],
    [
      'through a state',
      (group: Pages) =>
        group.launch.receive(state(0).receive(group.success, (_, count) => count + 1)),
    ],
  ])('stops and names an endless loop of answers that launch %s', async (_, loop) => {
    const {group, launch, loading} = pages(group => runner(group, () => of('answer'), 'merge'));
    group.named('pages');
    loop(group);
    launch(1);
    await flush();
    expect([takeReports().at(0), loading()]).toEqual([misuse('feedback-loop'), false]);
  });
});

describe.each(Object.entries(RUNNERS))('the next subscriber of a group run by %s', (_, runner) => {
  it.each([
    ['success', 'answer', (group: Pages) => group.launch.emit(2), [1, 2]],
    ['fail', 'fail', (group: Pages) => group.reload(), [1, 1]],
    ['finish', 'answer', (group: Pages) => group.launch.emit(2), [1, 2]],
  ] as const)('finds it in progress after a launch on %s', (port, outcome, again, asked) => {
    const {group, launch, calls, inputs, loading} = pages((group, get) =>
      runner(group, get, 'merge'),
    );
    const unlessLoading = () => loading() || again(group);
    group[port].tap(unlessLoading);
    group[port].tap(unlessLoading);
    launch(1);
    calls[0][outcome]('result');
    expect([inputs(), loading()]).toEqual([asked, true]);
  });

  it('finds it at rest after a cancel', () => {
    const {group, launch, calls, loading} = pages((group, get) => runner(group, get, 'merge'));
    const found: boolean[] = [];
    const look = () => found.push(loading());
    group.success
      .tap(look)
      .tap(() => group.cancel())
      .tap(look);
    launch(1, 2);
    calls[0].answer();
    expect(found).toEqual([true, false]);
  });
});
