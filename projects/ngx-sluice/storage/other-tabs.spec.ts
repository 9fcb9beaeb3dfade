import {localStoragePart, sessionStoragePart} from 'ngx-sluice/storage';
import {settle} from 'ngx-sluice/testing';
import {clearBrowserStores, connected, writeFromAnotherTab} from '../test-support/storage';

afterEach(clearBrowserStores);

describe.each([
  ['local storage', localStoragePart, localStorage, sessionStorage],
  ['session storage', sessionStoragePart, sessionStorage, localStorage],
])('%s', (_, part, area, otherArea) => {
  it.each([
    ['a write', 'theme', ' "sepia" ', 'sepia'],
    ['a removal', 'theme', null, 'light'],
    ['clear()', null, null, 'light'],
  ])('follows %s, and writes nothing back', async (_, key, text, expected) => {
    area.setItem('theme', '"dark"');
    const {value} = connected('light', part<string>('theme'));

    writeFromAnotherTab(area, key, text);
    await settle();

    expect([value(), area.getItem('theme')]).toEqual([expected, text]);
  });

  it('ignores the other area and other keys', () => {
    area.setItem('theme', '"dark"');
    const {value} = connected('light', part<string>('theme'));

    writeFromAnotherTab(otherArea, 'theme', '"sepia"');
    writeFromAnotherTab(otherArea, null, null);
    writeFromAnotherTab(area, 'themes', '"sepia"');

    expect(value()).toBe('dark');
  });

  it('does not let a late event undo a newer write', async () => {
    const {value} = connected('light', part<string>('theme'));
    value.set('newer');
    await settle();

    const late = {storageArea: area, key: 'theme', newValue: '"older"'};
    window.dispatchEvent(new StorageEvent('storage', late));

    expect(value()).toBe('newer');
  });

  it('migrates what an older tab writes, and leaves it readable for that tab', async () => {
    const migrate = (old: unknown) => [old];
    const {value} = connected([0], part<number[]>('key', {version: 1, migrate}));

    writeFromAnotherTab(area, 'key', '5');
    await settle();

    expect([value(), area.getItem('key')]).toEqual([[5], '5']);
  });

  it('catches up on returning from the back/forward cache', () => {
    const {value} = connected('light', part<string>('theme'));
    area.setItem('theme', '"dark"');
    window.dispatchEvent(new Event('pageshow'));
    expect(value()).toBe('dark');
  });

  it('stops listening with the state', () => {
    const {value} = connected('light', part<string>('theme'));
    value.complete();
    const getItem = jest.spyOn(Storage.prototype, 'getItem');
    writeFromAnotherTab(area, 'theme', '"dark"');
    expect(getItem).not.toHaveBeenCalled();
  });
});
