import {DestroyRef, effect, inject, Injector, untracked} from '@angular/core';
import {
  apply,
  type FieldState,
  type FieldTree,
  form,
  type SchemaOrSchemaFn,
  validateTree,
} from '@angular/forms/signals';
import type {DraftFieldErrors, DraftGroup, ɵDraftFormAdapter, ɵValidity} from 'ngx-sluice/draft';
import {Observable} from 'rxjs';
import {type AnyField, fieldOf, statesIn} from './field-tree';

/** A class, to tell it from an error of a user's validator that has the same kind. */
class ServerError {
  readonly kind = 'server';

  constructor(
    readonly message: string,
    readonly fieldTree: FieldTree<unknown>,
  ) {}
}

class SignalDraftForm implements ɵDraftFormAdapter {
  readonly #root: AnyField;
  readonly #injector = inject(Injector);

  /** The effect exists only while a save waits, or each keystroke would validate the whole form. */
  readonly validityChanges = new Observable<void>(subscriber => {
    const watcher = effect(
      () => {
        this.validity();
        untracked(() => subscriber.next());
      },
      {injector: this.#injector},
    );
    return () => watcher.destroy();
  });

  constructor(root: AnyField) {
    this.#root = root;
  }

  validity(): ɵValidity {
    if (this.#root().valid()) return 'valid';
    const states = statesIn(this.#root).filter(isValidated);
    const errors = states.flatMap(state => state.errors());
    if (!errors.every(error => error instanceof ServerError)) return 'invalid';
    return states.some(state => state.pending()) ? 'pending' : 'valid';
  }

  takeInput(): void {
    const waiting = statesIn(this.#root)
      .map(state => ({state, input: state.controlValue()}))
      .filter(({state, input}) => !Object.is(input, state.value()));
    for (const {state, input} of waiting) state.value.set(input);
  }

  markAsTouched(): void {
    for (const state of statesIn(this.#root)) state.markAsTouched();
  }

  reset(): void {
    this.#root().reset();
  }
}

function isValidated(state: FieldState<unknown>): boolean {
  return !state.disabled() && !state.hidden() && !state.readonly();
}

function toErrors(root: AnyField, byPath: DraftFieldErrors): ServerError[] {
  return Object.entries(byPath).flatMap(([path, messages = []]) => {
    const field = nearestField(root, path) as FieldTree<unknown>;
    return messages.map(message => new ServerError(message, field));
  });
}

/** A message for a field that the form lacks shows on what would hold that field. */
function nearestField(root: AnyField, path: string): AnyField {
  let field = root;
  for (const name of path.split('.')) {
    const child: unknown = fieldOf(field, name);
    if (typeof child !== 'function') break;
    field = child as AnyField;
  }
  return field;
}

/**
 * Creates a Signal Form for a draft. It shows the draft's `fieldErrors` as errors of the kind
 * `server`, and submitting it saves. It needs an injection context.
 *
 * @example
 * readonly form = draftForm(this.draft, path => required(path.title));
 * // <form [formRoot]="store.form"><input [formField]="store.form.title" /></form>
 */
export function draftForm<R, V>(
  draft: DraftGroup<R, V>,
  schema?: NoInfer<SchemaOrSchemaFn<V>>,
): FieldTree<V> {
  const destroyRef = inject(DestroyRef);
  const tree = form<V>(
    draft.value,
    path => {
      if (schema) apply(path as never, schema as never);
      validateTree(path as never, ({fieldTree}) => toErrors(fieldTree, draft.fieldErrors()));
    },
    {
      submission: {
        // The draft judges the form itself, since the server's errors must not stop a retry.
        ignoreValidators: 'all',
        // Not awaited: while this runs, Angular drops further submissions.
        action: () => {
          void draft.save();
          return Promise.resolve();
        },
      },
    },
  );
  destroyRef.onDestroy(draft.ɵforms.attach(new SignalDraftForm(tree)));
  return tree;
}
