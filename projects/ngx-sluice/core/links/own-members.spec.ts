import {state} from 'ngx-sluice/core';
import {NEVER} from 'rxjs';

function emptySource() {
  return {$: NEVER, get: () => undefined, set: jest.fn(), remove: jest.fn()};
}

describe.each(['tr', 'seed'])('an empty data source with a member of its own named %s', name => {
  it.each([
    ['a method', jest.fn()],
    ['a value', 42],
  ])('is given the value by set, if that member is %s', (_, member) => {
    const source = {...emptySource(), [name]: member};
    state('first').connect(source);
    expect(source.set.mock.calls).toEqual([['first']]);
  });
});
