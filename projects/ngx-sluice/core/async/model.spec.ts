import fc from 'fast-check';
import {type Mode, MODES, pages, RUNNERS, watchReports} from '../../test-support/async-groups';
import {flush} from '../../test-support/flush';
import {allowWarnings} from '../../test-support/warnings';

watchReports();
allowWarnings(/has a cache that stores nothing/);

const CACHE_SIZE = 3;
const page = fc.nat(3);
const commands = fc.array(
  fc.oneof(
    {weight: 5, arbitrary: fc.record({type: fc.constantFrom('launch', 'run'), page})},
    {
      weight: 5,
      arbitrary: fc.record({
        type: fc.constantFrom('answer', 'answer', 'answer', 'fail', 'end'),
        which: fc.nat(5),
      }),
    },
    fc.record({type: fc.constant('invalidate'), page: fc.option(page, {nil: undefined})}),
    fc.record({type: fc.constantFrom('cancel', 'reload')}),
  ),
  {maxLength: 50, size: 'max'},
);

interface Job {
  page: number;
  cacheable: boolean;
  hit?: string;
  /** Its place among the server's calls, once it has started. */
  call?: number;
  outcome?: string;
}

/** What a group should do, written as plainly as possible. */
class Model {
  jobs: Job[] = [];
  last: number | undefined;
  readonly asked: number[] = [];
  readonly log: string[] = [];
  readonly #cache = new Map<number, string>();

  constructor(
    readonly mode: Mode,
    readonly ownTask: boolean,
  ) {}

  launch(page: number, pastCache = false): Job {
    const hit = pastCache ? undefined : this.#cache.get(page);
    const job: Job = {page, hit, cacheable: true};
    const mode = hit && !this.ownTask ? 'switch' : this.mode;
    const busy = this.jobs.length > 0;
    const ignored = mode === 'exhaust' && busy;

    if (!hit) this.log.push(`launch ${page}`);
    if (!ignored || !this.ownTask) this.last = page;
    if (ignored) return job;
    if (mode === 'switch') this.jobs = [];
    this.jobs.push(job);
    if (mode === 'concat' && busy) job.cacheable = this.ownTask;
    else this.#start(job);
    return job;
  }

  finish(job: Job, type: 'answer' | 'fail' | 'end', result: string): void {
    this.jobs = this.jobs.filter(other => other !== job);
    if (type !== 'end') {
      job.outcome = `${type === 'fail' ? 'fail' : 'success'} ${result}`;
      this.log.push(job.outcome, 'finish');
    }
    if (type === 'answer' && job.cacheable && !job.hit) {
      this.#cache.delete(job.page);
      this.#cache.set(job.page, result);
      if (this.#cache.size > CACHE_SIZE) this.#cache.delete([...this.#cache.keys()][0]);
    }
    if (this.mode === 'concat' && this.jobs.length) this.#start(this.jobs[0]);
  }

  invalidate(page?: number): void {
    if (page === undefined) this.#cache.clear();
    else this.#cache.delete(page);
    for (const job of this.jobs) if ((page ?? job.page) === job.page) job.cacheable = false;
  }

  #start(job: Job): void {
    if (job.hit) this.finish(job, 'answer', job.hit);
    else job.call = this.asked.push(job.page) - 1;
  }
}

describe.each(Object.entries(RUNNERS))('a group run by %s', (name, runner) => {
  const ownTask = name === 'useTask';

  it.each(MODES)('does what the model does in %s mode', async mode => {
    const property = fc.asyncProperty(commands, async commands => {
      const {group, launch, calls, inputs, log, loading} = pages((group, get) =>
        runner(group.useCache(0, CACHE_SIZE), get, mode),
      );
      const model = new Model(mode, ownTask);
      const runs: {job: Job; outcome?: string}[] = [];
      const started = () => model.jobs.filter(job => job.call !== undefined);

      for (const command of commands) {
        if (command.type === 'run' && ownTask) {
          const run: (typeof runs)[0] = {job: model.launch(command.page)};
          runs.push(run);
          group.run(command.page).then(
            value => (run.outcome = `success ${value}`),
            (error: unknown) =>
              (run.outcome = error instanceof DOMException ? error.name : `fail ${String(error)}`),
          );
        } else if (command.type === 'launch' || command.type === 'run') {
          model.launch(command.page);
          launch(command.page);
        } else if (command.type === 'invalidate') {
          model.invalidate(command.page);
          if (command.page === undefined) group.invalidate();
          else group.invalidate(command.page);
        } else if ('which' in command) {
          const job = started().at(command.which % started().length);
          if (job?.call === undefined) continue;
          const result = `page ${job.page}, call ${job.call}`;
          model.finish(job, command.type, result);
          calls[job.call][command.type](result);
        } else if (command.type === 'cancel') {
          model.jobs = [];
          group.cancel();
        } else {
          if (model.last !== undefined) model.launch(model.last, true);
          group.reload();
        }

        const count = (kind: string) => model.log.filter(entry => entry.startsWith(kind)).length;
        expect({
          log,
          asked: inputs(),
          open: calls.flatMap((call, index) => (call.open ? [index] : [])),
          loading: loading(),
          counters: [group.state().successCounter, group.state().failCounter],
        }).toEqual({
          log: model.log,
          asked: model.asked,
          open: started().map(job => job.call),
          loading: model.jobs.length > 0,
          counters: [count('success'), count('fail')],
        });
      }

      group.complete();
      await flush();
      expect(runs.map(run => run.outcome)).toEqual(
        runs.map(({job}) => job.outcome ?? 'AbortError'),
      );
    });
    await fc.assert(property, {seed: 4711, numRuns: 150});
  });
});
