/**
 * Whether the router threw this because its state has a route that it never activated. It then
 * compares the routes of the next URL with that one's missing snapshot.
 */
export function isUnopenedPageError(error: unknown): boolean {
  const thrower = (error as Error | undefined)?.stack?.split('\n')[1];
  return error instanceof TypeError && !!thrower?.includes('.shouldReuseRoute');
}
