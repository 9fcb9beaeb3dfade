import {Component, inject, Injectable} from '@angular/core';
import {FormControl, FormsModule, ReactiveFormsModule} from '@angular/forms';
import {form, FormField} from '@angular/forms/signals';
import {NgStore, provideNgStore, signalState} from 'ngx-sluice';
import {storeGraph} from 'ngx-sluice/devtools';
import {formSource} from 'ngx-sluice/forms';
import {localStoragePart} from 'ngx-sluice/storage';

@Injectable()
export class ProfileStore extends NgStore {
  readonly nickname = signalState('');
  readonly address = signalState({city: ''});
  readonly noteControl = new FormControl('', {nonNullable: true});
  readonly note = signalState('')
    .connect(formSource(this.noteControl))
    .connect(localStoragePart('note'));

  // Fed by links, so it shows that each binding's writes reach the states' subscribers.
  readonly summary = signalState('').select(
    this.nickname,
    this.address,
    this.note,
    (nickname, {city}, note) => [nickname, city, note].join('/'),
  );
}

/** Joins the README's example in a fresh application, to use what that leaves out. */
@Component({
  selector: 'app-bindings',
  imports: [FormsModule, ReactiveFormsModule, FormField],
  providers: [provideNgStore(ProfileStore)],
  template: `
    <input aria-label="Nickname" [(ngModel)]="store.nickname" />
    <input aria-label="City" [formField]="address.city" />
    <input aria-label="Note" [formControl]="store.noteControl" />
    <output>{{ store.summary() }}</output>
    <pre>{{ graph }}</pre>
  `,
})
export class Bindings {
  protected readonly store = inject(ProfileStore);
  protected readonly address = form(this.store.address);
  protected readonly graph = storeGraph(this.store);
}
