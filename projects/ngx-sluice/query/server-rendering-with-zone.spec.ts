/** @jest-environment node */
import '../test-support/node-zone-flags';
import 'zone.js/node';
import {provideZoneChangeDetection} from '@angular/core';
import {describeServerRendering} from './test-support/server-rendering';

describe('on the server, with zone.js', () =>
  describeServerRendering([provideZoneChangeDetection()]));
