import {build} from 'esbuild';
import {createServer} from 'node:http';
import {listenLocally, type LocalServer} from './local-server';

/** Counts the page's writes to storage and cookies, and collects the codes of its errors. */
const PAGE = `<!doctype html>
<script>
  const log = {writes: 0, errors: []};
  addEventListener('error', ({error}) => log.errors.push(error.code));
  const counted = write => function (...args) {
    log.writes++;
    return write.apply(this, args);
  };
  Storage.prototype.setItem = counted(Storage.prototype.setItem);
  Storage.prototype.removeItem = counted(Storage.prototype.removeItem);
  const {get, set} = Object.getOwnPropertyDescriptor(Document.prototype, 'cookie');
  Object.defineProperty(document, 'cookie', {get, set: counted(set)});
</script>`;

/** Serves, at every path, a page whose global `sluice` has the core and the storage entry point. */
export async function serveStoragePage(): Promise<LocalServer> {
  const {outputFiles} = await build({
    stdin: {
      contents: `export * from 'ngx-sluice/core'; export * from 'ngx-sluice/storage';`,
      resolveDir: import.meta.dirname,
    },
    bundle: true,
    write: false,
    globalName: 'sluice',
  });
  const server = createServer(({url}, response) => {
    response.setHeader('Content-Type', 'text/html; charset=utf-8');
    if (url === '/login') response.setHeader('Set-Cookie', 'theme=%22server%22; Path=/');
    if (url === '/sandboxed')
      response.setHeader('Content-Security-Policy', 'sandbox allow-scripts');
    // Inline, because a sandboxed page is not shown the errors of a script that it fetched.
    response.end(`${PAGE}<script>${outputFiles[0].text}</script>`);
  });
  return listenLocally(server);
}
