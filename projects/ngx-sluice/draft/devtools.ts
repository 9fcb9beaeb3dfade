import {effect, untracked} from '@angular/core';
import type {SignalStateType} from 'ngx-sluice';
import {type StateType, ɵhandleOf} from 'ngx-sluice/core';
import {ɵDevtoolsStates} from 'ngx-sluice/query';
import type {Source} from './subject';
import type {Fields} from './values/fields';

/** Lists a draft's signals beside its value. Call it while the group collects its items. */
export function showInDevtools(
  value: SignalStateType<Fields>,
  source: Source,
  signals: Record<string, () => unknown>,
): ɵDevtoolsStates {
  const input = (): unknown => source.subject().input;
  const states = new ɵDevtoolsStates(value as unknown as StateType<unknown>, input);
  states.add(signals);
  const copying = effect(
    () => {
      for (const read of [input, ...Object.values(signals)]) read();
      untracked(() => {
        if (!states.showsThePast) states.update();
      });
    },
    {manualCleanup: true},
  );
  ɵhandleOf(value).hold({unsubscribe: () => copying.destroy()});
  return states;
}
