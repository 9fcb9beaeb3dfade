import {REQUEST_CONTEXT} from '@angular/core';
import {TestBed} from '@angular/core/testing';
import {Subject} from 'rxjs';
import {EVENT_STREAM, type StreamEvent} from './event-stream';
import {ProductEvents} from './product-events';

const status = (version: number): StreamEvent => ({type: 'status', version, autoEdit: false});
const deleted = (version: number): StreamEvent => ({type: 'deleted', version, id: version});

it.each<[string, StreamEvent[], unknown[]]>([
  ['nothing for a first connection', [status(5)], []],
  ['what changed before the first connection as missed', [status(6)], ['missed']],
  ['each change once', [status(5), deleted(6), deleted(6), status(6), deleted(7)], [6, 7]],
  ['a gap as missed', [status(5), deleted(7), status(7)], ['missed', 7]],
  ['a reconnection as missed', [status(5), {type: 'lost'}, status(5), deleted(6)], ['missed', 6]],
])('tells a page that was rendered at version 5 %s', (_, received, expected) => {
  const stream = new Subject<StreamEvent>();
  TestBed.configureTestingModule({
    providers: [
      {provide: EVENT_STREAM, useValue: stream},
      {provide: REQUEST_CONTEXT, useValue: {version: 5}},
    ],
  });
  const events = TestBed.inject(ProductEvents);
  const told: unknown[] = [];
  events.deleted.subscribe(id => told.push(id));
  events.missed.subscribe(() => told.push('missed'));

  for (const event of received) stream.next(event);
  expect(told).toEqual(expected);
});
