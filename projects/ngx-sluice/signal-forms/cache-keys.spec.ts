import {signal} from '@angular/core';
import {TestBed} from '@angular/core/testing';
import {form} from '@angular/forms/signals';
import {asyncGroup} from 'ngx-sluice';
import {of} from 'rxjs';

function taggedModel(...ids: number[]) {
  const model = signal({rows: ids.map(id => ({id}))});
  const {rows} = TestBed.runInInjectionContext(() => form(model));
  for (const row of rows) row.id().value();
  expect(Object.getOwnPropertySymbols(model().rows[0])).toHaveLength(1);
  return model();
}

it("a Signal Form's model is cached by its content, whatever Angular has tagged its rows with", () => {
  const task = jest.fn(() => of('answer'));
  const {launch} = asyncGroup<object, string>().useCache(0).useTask(task);
  launch
    .emit(taggedModel(1, 2))
    .emit(taggedModel(1, 2))
    .emit({rows: [{id: 1}, {id: 2}]});
  expect(task).toHaveBeenCalledTimes(1);
  launch.emit(taggedModel(2, 1));
  expect(task).toHaveBeenCalledTimes(2);
});
