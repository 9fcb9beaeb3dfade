/** @jest-environment node */
import {describeServerRendering} from './test-support/server-rendering';

describe('on the server, without zone.js', () => describeServerRendering([]));
