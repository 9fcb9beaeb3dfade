import type {HttpInterceptorFn} from '@angular/common/http';
import {inject} from '@angular/core';
import {PreferencesStore} from './preferences-store';

const HEADERS = {normal: {}, slow: {'X-Latency': '1500'}, failing: {'X-Fail': 'true'}};

/** Asks the API to be as slow or as broken as the visitor chose. */
export const simulateNetwork: HttpInterceptorFn = (request, next) =>
  next(request.clone({setHeaders: HEADERS[inject(PreferencesStore).network()]}));
