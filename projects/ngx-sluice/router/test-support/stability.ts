import {ApplicationRef} from '@angular/core';
import {TestBed} from '@angular/core/testing';
import {record} from 'ngx-sluice/testing';

export function isStable(): boolean {
  return record(TestBed.inject(ApplicationRef).isStable).values[0];
}
