import {mutationGroup, type MutationOptions} from 'ngx-sluice/query';
import {fakeTask, onPage} from './app';

export interface Order {
  id: number;
  rev?: number;
  status?: string;
}

export const orders = (...ids: number[]): Order[] => ids.map(id => ({id}));
export const idsOf = (rows: readonly Order[] | undefined) => rows?.map(({id}) => id);

/** A mutation whose writes the test answers, side by side unless the options say otherwise. */
export function fakeMutation<I = void, R = unknown>(options?: MutationOptions<I, R>) {
  const {task, calls: writes} = fakeTask<I, R>();
  const [save, leave] = onPage(() => mutationGroup(task, {concurrency: 'merge', ...options}));
  return {save, leave, writes};
}
