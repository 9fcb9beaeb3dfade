/** @jest-environment node */
import '@angular/compiler';
import {Component} from '@angular/core';
import {FormControl, FormGroup, ReactiveFormsModule} from '@angular/forms';
import {FormField} from '@angular/forms/signals';
import {bootstrapApplication} from '@angular/platform-browser';
import {provideServerRendering, renderApplication} from '@angular/platform-server';
import {draftGroup} from 'ngx-sluice/draft';
import {bindDraft} from 'ngx-sluice/forms';
import {query, queryGroup} from 'ngx-sluice/query';
import {draftForm} from 'ngx-sluice/signal-forms';

const keepIn = jest.fn<never, []>();
const save = jest.fn<Promise<void>, []>();
const load = () =>
  new Promise<{title: string; note: string}>(done =>
    setTimeout(done, 10, {title: 'Tea', note: ''}),
  );

@Component({
  selector: 'app-root',
  imports: [FormField, ReactiveFormsModule],
  template: '<input [formField]="form.title" /><input [formControl]="group.controls.title" />',
})
class App {
  readonly draft = draftGroup(queryGroup(query(load)), {
    blank: {title: '', note: ''},
    save,
    keepIn,
    autosaveMs: 0,
  });
  readonly form = draftForm(this.draft);
  readonly group = bindDraft(this.draft, new FormGroup({title: new FormControl('')}));

  constructor() {
    this.draft.value.patch({note: 'A default'});
  }
}

it('renders the record in both kinds of form, and neither keeps nor autosaves', async () => {
  // Angular announces development mode.
  jest.spyOn(console, 'log').mockImplementation();
  const html = await renderApplication(
    context => bootstrapApplication(App, {providers: [provideServerRendering()]}, context),
    {document: '<app-root></app-root>'},
  );
  expect(html.match(/(?<=<input[^>]* value=")\w*/g)).toEqual(['Tea', 'Tea']);
  expect([keepIn.mock.calls, save.mock.calls]).toEqual([[], []]);
});
