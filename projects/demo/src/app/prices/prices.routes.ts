import type {Routes} from '@angular/router';
import {provideNgStore} from 'ngx-sluice';
import {PricesPage} from './prices-page';
import {PricesStore} from './prices-store';

/** The store outlasts a visit, and so do its rows, its history and a value that was refused. */
export const routes: Routes = [
  {path: '', component: PricesPage, providers: [provideNgStore(PricesStore)]},
];
