import type {Routes} from '@angular/router';
import {confirmUnsaved} from 'ngx-sluice/router';
import {CatalogPage} from './catalog/catalog-page';
import {CategoriesPage} from './categories/categories-page';
import {awaitCategories} from './categories/categories-store';
import {OverviewTab} from './product/overview-tab';
import {ProductPage} from './product/product-page';
import {ReviewsTab} from './product/reviews-tab';
import {SimilarPanel} from './product/similar-panel';
import {NotFound} from './ui/not-found';

export const routes: Routes = [
  {path: '', pathMatch: 'full', redirectTo: 'products'},
  {path: 'products', title: 'Products · Sluice Supply', component: CatalogPage},
  {
    path: 'products/:id',
    title: 'Product · Sluice Supply',
    component: ProductPage,
    children: [
      {path: '', pathMatch: 'full', redirectTo: 'overview'},
      {path: 'overview', component: OverviewTab},
      {path: 'reviews', component: ReviewsTab},
      {path: 'similar', outlet: 'aside', component: SimilarPanel},
    ],
  },
  {
    path: 'categories',
    title: 'Categories · Sluice Supply',
    component: CategoriesPage,
    canActivate: [awaitCategories],
  },
  {
    path: 'inventory',
    title: 'Inventory · Sluice Supply',
    loadComponent: () => import('./inventory/inventory-page').then(file => file.InventoryPage),
  },
  {
    path: 'prices',
    title: 'Price list · Sluice Supply',
    loadChildren: () => import('./prices/prices.routes').then(file => file.routes),
  },
  {
    path: 'edit/:id',
    outlet: 'drawer',
    loadComponent: () => import('./editor/editor-drawer').then(file => file.EditorDrawer),
    canDeactivate: [confirmUnsaved()],
  },
  {path: '**', title: 'Not found · Sluice Supply', component: NotFound},
];
