import {readFileSync} from 'node:fs';
import {join} from 'node:path';
import {storeGraph} from 'ngx-sluice/devtools';
import {mountStore} from 'ngx-sluice/testing';
import {parseMermaid} from '../../../../ngx-sluice/test-support/mermaid';
import {FakeBackend} from '../../../test-support/fake-backend';
import {CatalogStore} from './catalog-store';

const page = readFileSync(join(__dirname, '../../../../../docs/devtools.md'), 'utf8');
const diagram = /## The catalogue store\n.*?```mermaid\n(.*?)\n```/s.exec(page)?.[1] ?? '';

it('is in the docs as storeGraph draws it', async () => {
  const {store} = await mountStore(CatalogStore, {providers: new FakeBackend().providers});

  expect(diagram).toBe(storeGraph(store).trimEnd());
});

// Mermaid takes seconds to load.
it('is a flowchart that Mermaid parses', () => {
  expect(parseMermaid(diagram)[0].arrows).toContain('filters --> value');
}, 120_000);
