import type {StandardSchemaV1} from '@standard-schema/spec';

/**
 * Validates without waiting. Gives `undefined` for an asynchronous schema, and throws what the
 * schema's own code throws.
 */
export function validateNow<T>(
  schema: StandardSchemaV1<unknown, T>,
  value: unknown,
): StandardSchemaV1.Result<T> | undefined {
  const result = schema['~standard'].validate(value);
  if (!('then' in result)) return result;
  // Nobody will wait for it, so its rejection is silenced.
  result.catch(() => undefined);

  // Zod also answers with a promise when a transform throws. Its own `safeParse` tells which it was.
  try {
    (schema as {safeParse?(value: unknown): unknown}).safeParse?.(value);
  } catch (error) {
    if (!/synchronous parse/i.test(String(error))) throw error;
  }
  return undefined;
}
