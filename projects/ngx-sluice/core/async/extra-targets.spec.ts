import {emitter, transmit} from 'ngx-sluice/core';
import {mergeMap, of} from 'rxjs';
import {pages, watchReports} from '../../test-support/async-groups';

watchReports();

function withExtraFinish() {
  const extra = emitter();
  const fixture = pages(group =>
    group.launch.effect(mergeMap(page => of(`answer ${page}`).pipe(transmit(group, null, extra)))),
  );
  extra.tap(() => fixture.log.push('extra'));
  return fixture;
}

it("a target beside a group hears of each result right after the group's own finish", () => {
  const {group, launch, log} = withExtraFinish();
  group.success.tap(answer => answer === 'answer 1' && launch(2));
  launch(1);
  expect(log.join()).toBe(
    'launch 1,success answer 1,finish,extra,launch 2,success answer 2,finish,extra',
  );
});

it('it hears nothing of a result that is cancelled while it waits for its turn', () => {
  const {group, launch, log} = withExtraFinish();
  group.success.tap(() => launch(2));
  group.success.tap(() => group.cancel());
  group.success.emit('by hand');
  expect(log).toEqual(['success by hand', 'finish', 'launch 2']);
});
