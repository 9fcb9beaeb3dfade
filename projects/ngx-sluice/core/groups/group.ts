import {withOnInit} from '../items/abstract-item';
import {AbstractGroup} from './abstract-group';

/** Initializes and completes the items created between its construction and `markAsReady()`. */
export class Group extends AbstractGroup {}

/**
 * Creates a group that owns every item created until its `markAsReady()`.
 *
 * @example
 * const items = group();
 * const count = state(0);
 * items.markAsReady().initialize();
 */
export function group(onInit?: (group: Group, sameGroup: Group) => void): Group {
  return withOnInit(new Group(), onInit);
}
