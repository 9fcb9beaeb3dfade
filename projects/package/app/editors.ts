import {Component, inject, Injectable, resource} from '@angular/core';
import {
  type AbstractControl,
  FormArray,
  FormControl,
  FormGroup,
  ReactiveFormsModule,
  Validators,
} from '@angular/forms';
import {debounce, FormField, FormRoot, required, validateAsync} from '@angular/forms/signals';
import {NgStore, provideNgStore} from 'ngx-sluice';
import {draftGroup} from 'ngx-sluice/draft';
import {bindDraft} from 'ngx-sluice/forms';
import {queryGroup} from 'ngx-sluice/query';
import {draftForm} from 'ngx-sluice/signal-forms';
import {sessionStoragePart} from 'ngx-sluice/storage';
import {type Line, OrderServer, pause, Refusal} from './order-server';

const isTaken = (title: string): Promise<boolean> => pause(100).then(() => title === 'Taken');

@Injectable()
export class OrderStore extends NgStore {
  readonly server = inject(OrderServer);
  readonly order = queryGroup(this.server.one);
  readonly draft = draftGroup(this.order, {
    blank: {title: '', note: '', lines: [] as Line[]},
    save: (value, {base}) => this.server.save({id: 1, version: 0, ...base, ...value}),
    fieldErrors: error => (error instanceof Refusal ? error.fields : undefined),
    keepIn: () => sessionStoragePart('order'),
  });
}

/** What the two editors share: the draft's state, and another user's changes. */
@Component({
  selector: 'app-order-tools',
  template: `
    @let server = store.server;
    @let stored = server.stored();
    <p data-testid="draft">{{ store.draft.isDirty() ? 'dirty' : 'clean' }}</p>
    <p data-testid="requests">{{ server.requests() }}</p>
    <p data-testid="stored">
      {{ stored.title }}/{{ stored.note }}
      @for (line of stored.lines; track line.id) {
        <span>/{{ line.qty }} {{ line.sku }}</span>
      }
    </p>
    @for (conflict of store.draft.conflicts(); track conflict.path) {
      <button (click)="store.draft.resolve('theirs', conflict)">Use {{ conflict.theirs }}</button>
    }
    <button (click)="store.draft.discard()">Discard</button>
    <button (click)="server.push({lines: stored.lines.slice().reverse()})">Push an order</button>
    <button (click)="server.write({title: 'Cocoa'})">Rename quietly</button>
  `,
})
export class OrderTools {
  protected readonly store = inject(OrderStore);
}

@Component({
  imports: [FormField, FormRoot, OrderTools],
  providers: [provideNgStore(OrderStore)],
  template: `
    <form [formRoot]="form">
      <input aria-label="Title" [formField]="form.title" />
      <input aria-label="Note" [formField]="form.note" />
      @if (form.title().touched()) {
        @for (error of form.title().errors(); track error.kind) {
          <p role="alert">{{ error.kind }}</p>
        }
      }
      @for (line of form.lines; track line) {
        <input type="number" [attr.aria-label]="line.sku().value()" [formField]="line.qty" />
        @for (error of line.qty().errors(); track error.kind) {
          <p role="alert">{{ line.sku().value() }}: {{ error.message }}</p>
        }
      }
      <button>Save</button>
      <p data-testid="form">{{ form().touched() || form().dirty() ? 'used' : 'pristine' }}</p>
    </form>
    <app-order-tools />
  `,
})
export class SignalEditor {
  protected readonly form = draftForm(inject(OrderStore).draft, path => {
    required(path.title);
    validateAsync(path.title, {
      params: ({value}) => value(),
      factory: params => resource({params, loader: ({params: title}) => isTaken(title)}),
      onSuccess: taken => (taken ? {kind: 'taken'} : undefined),
      onError: () => ({kind: 'unchecked'}),
    });
    // Longer than a test, so that only the draft can end the wait.
    debounce(path.note, 3_600_000);
  });
}

@Component({
  imports: [ReactiveFormsModule, OrderTools],
  providers: [provideNgStore(OrderStore)],
  template: `
    @let title = form.controls.title;
    <form [formGroup]="form" (ngSubmit)="draft.save()">
      <input aria-label="Title" [formControl]="title" />
      <input aria-label="Note" formControlName="note" />
      @if (title.touched && title.invalid) {
        <p role="alert">{{ title.hasError('taken') ? 'taken' : 'required' }}</p>
      }
      @for (line of form.controls.lines.controls; track line) {
        <input type="number" [attr.aria-label]="line.value.sku" [formControl]="line.controls.qty" />
        @if (line.controls.qty.getError('server'); as messages) {
          <p role="alert">{{ line.value.sku }}: {{ messages }}</p>
        }
      }
      <button>Save</button>
      <p data-testid="form">{{ form.touched || form.dirty ? 'used' : 'pristine' }}</p>
    </form>
    <app-order-tools />
  `,
})
export class ReactiveEditor {
  protected readonly draft = inject(OrderStore).draft;
  protected readonly form = bindDraft(
    this.draft,
    new FormGroup({
      title: new FormControl(
        '',
        (control: AbstractControl) => Validators.required(control),
        ({value}: AbstractControl<string>) =>
          isTaken(value).then(taken => (taken ? {taken} : null)),
      ),
      note: new FormControl(''),
      lines: new FormArray<FormGroup<{sku: FormControl<string>; qty: FormControl<number>}>>([]),
    }),
  );
}
