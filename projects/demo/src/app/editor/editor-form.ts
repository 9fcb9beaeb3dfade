import {ChangeDetectionStrategy, Component, ElementRef, inject, output} from '@angular/core';
import {ReactiveFormsModule} from '@angular/forms';
import {provideNgStore} from 'ngx-sluice';
import {LIMITS} from '../../model/product';
import {explain} from '../api/failure';
import {LoadError} from '../ui/load-error';
import type {Draft} from './draft';
import {EditorStore} from './editor-store';

@Component({
  selector: 'app-editor-form',
  imports: [LoadError, ReactiveFormsModule],
  providers: [provideNgStore(EditorStore)],
  templateUrl: './editor-form.html',
  styleUrl: './editor-form.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class EditorForm {
  readonly saved = output();

  readonly #host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  protected readonly store = inject(EditorStore);
  protected readonly limits = LIMITS;
  protected readonly explain = explain;

  protected faulty(field: keyof Draft): boolean {
    const {invalid, touched} = this.store.form.controls[field];
    return invalid && touched;
  }

  protected async submit(): Promise<void> {
    const saved = await this.store.save();
    // The save goes on when the editor is closed.
    if (this.store.isCompleted()) return;
    if (saved) this.saved.emit();
    else this.#host.querySelector<HTMLElement>('form .ng-invalid')?.focus();
  }
}
