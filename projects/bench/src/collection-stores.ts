import {computed, type Signal, signal} from '@angular/core';
import {patchState, signalStore} from '@ngrx/signals';
import {setAllEntities, updateEntity, withEntities} from '@ngrx/signals/entities';
import {collection} from 'ngx-sluice/collections';
import {times} from './measure';

export type Id = string | number;

export interface Product {
  readonly id: Id;
  readonly name: string;
  readonly price: number;
  readonly stock: number;
}

/** What the workloads do with a list of products. */
export interface PriceList {
  load(products: Product[]): void;
  size(): number;
  setPrice(id: Id, price: number): void;
  /** A signal of one product, as the component of its row would have. */
  watch(id: Id): Signal<Product | undefined>;
  /** The 50 cheapest products that are in stock. */
  cheapest(): Product[];
}

/** Prices are scattered, and every fourth product is out of stock. */
export function createProducts(count: number, idOf: (index: number) => Id): Product[] {
  return times(count, index => ({
    id: idOf(index),
    name: `Product ${index}`,
    price: (index * 7919) % 10_007,
    stock: index % 4,
  }));
}

const leastStock = signal(1);
const isInStock = (product: Product): boolean => product.stock >= leastStock();
const byPrice = (a: Product, b: Product): number => a.price - b.price;

export function sluiceList(): PriceList {
  const products = collection<Product>();
  const view = products.view({where: isInStock, orderBy: byPrice});
  return {
    load: rows => products.setAll(rows),
    size: products.size,
    setPrice: (id, price) => products.patch(id, {price}),
    watch: id => computed(() => products.get(id)),
    cheapest: () => view.slice(0, 50),
  };
}

const EntityStore = signalStore({protectedState: false}, withEntities<Product>());

/** It needs an injection context. */
export function ngrxList(): PriceList {
  const store = new EntityStore();
  const view = computed(() => store.entities().filter(isInStock).sort(byPrice));
  return {
    load: rows => patchState(store, setAllEntities(rows)),
    size: () => store.ids().length,
    setPrice: (id, price) => patchState(store, updateEntity({id, changes: {price}})),
    watch: id => computed(() => store.entityMap()[id]),
    cheapest: () => view().slice(0, 50),
  };
}
