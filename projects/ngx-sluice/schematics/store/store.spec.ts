/** @jest-environment node */
import {newApplication, run, runAngular} from '../test-support/workspace';

describe('ng generate ngx-sluice:store', () => {
  it('writes a store and its spec, and changes nothing else', async () => {
    const {tree, created, changed} = await run('store', {name: 'cart'}, await newApplication());

    expect(created).toEqual(['/src/app/cart-store.spec.ts', '/src/app/cart-store.ts']);
    expect(changed).toEqual([]);
    expect(tree.readText(created[0])).toContain("import { CartStore } from './cart-store';");
    expect(tree.readText(created[1])).toContain('export class CartStore extends NgStore');
  });

  it.each([
    [{name: 'shop/WishList'}, '/src/app/shop/wish-list-store.ts', 'WishListStore'],
    [{name: 'CartStore'}, '/src/app/cart-store.ts', 'CartStore'],
    [{name: 'cart.store'}, '/src/app/cart-store.ts', 'CartStore'],
    [{name: 'cart', path: 'src/state'}, '/src/state/cart-store.ts', 'CartStore'],
    [{name: 'cart', flat: false}, '/src/app/cart/cart-store.ts', 'CartStore'],
    [{name: 'cart', project: 'kit'}, '/projects/kit/src/lib/cart-store.ts', 'CartStore'],
  ])('places and names %j', async (options, file, className) => {
    const before = await runAngular('library', {name: 'kit'}, await newApplication());
    const {tree, created} = await run('store', {...options, skipTests: true}, before);

    expect(created).toEqual([file]);
    expect(tree.readText(file)).toContain(`export class ${className} `);
  });

  it("follows the workspace's file names and its choice to skip tests", async () => {
    const options = {fileNameStyleGuide: '2016', skipTests: true};
    const {created} = await run('store', {name: 'cart'}, await newApplication(options));
    expect(created).toEqual(['/src/app/cart.store.ts']);

    const asked = await run(
      'store',
      {name: 'cart', skipTests: false},
      await newApplication(options),
    );
    expect(asked.created).toContain('/src/app/cart.store.spec.ts');
  });

  it.each([
    [{name: '2fa'}, '"2fa" cannot name a class'],
    [{name: "it's"}, `"it's" cannot name a class`],
    [{name: 'ng'}, '"ng" would name the store NgStore'],
    [{name: 'NgStore'}, '"NgStore" would name the store NgStore'],
    [{name: 'cart', project: 'shpo'}, 'There is no project "shpo". The workspace has: shop.'],
    [{name: 'taken'}, '/src/app/taken-store.ts'],
  ])('refuses %j', async (options, message) => {
    const before = await newApplication();
    before.create('src/app/taken-store.ts', 'mine');

    await expect(run('store', options, before)).rejects.toThrow(message);
    expect(before.readText('src/app/taken-store.ts')).toBe('mine');
  });
});
