import {delay, map, type MonoTypeOperatorFunction, pipe} from 'rxjs';
import {pages, watchReports} from '../../test-support/async-groups';

watchReports();

function details(operator: MonoTypeOperatorFunction<string> = delay(100)) {
  return pages((group, get) => group.useTask(get, {keepValue: false}).success.manage(operator));
}

describe('with keepValue off, an answer that success.manage delays', () => {
  it('shows while its input is the last', () => {
    const {group, launch, calls} = details();
    launch(1);
    calls[0].answer();
    jest.advanceTimersByTime(100);
    expect(group.value()).toBe('answer 1');
  });

  it.each([
    ['as it is', delay<string>(100)],
    [
      'changed',
      pipe(
        map((text: string) => text.toUpperCase()),
        delay(100),
      ),
    ],
  ])('is emitted %s, but does not show under the next input', (_, operator) => {
    const {group, launch, calls, log} = details(operator);
    launch(1);
    calls[0].answer();
    launch(2);
    jest.advanceTimersByTime(100);
    expect([group.value(), log.at(-1)?.toLowerCase()]).toEqual([undefined, 'success answer 1']);
  });

  // An answer that the operators both change and delay counts as the latest request's, and would show.
  it('does not show when the next answer is on its way through too', () => {
    const {group, launch, calls} = details();
    launch(1);
    calls[0].answer();
    launch(2);
    jest.advanceTimersByTime(50);
    calls[1].answer();
    jest.advanceTimersByTime(50);
    expect(group.value()).toBeUndefined();
    jest.advanceTimersByTime(50);
    expect(group.value()).toBe('answer 2');
  });
});
