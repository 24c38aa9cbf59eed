// The inside of a web stream, for the functions that take streams of both families.
import { isReadableStream, stateOf } from "#core/web/streams/readable";
import { isWritableStream, writableStateOf } from "#core/web/streams/writable";

export interface WebState {
  readonly status: string;
  readonly disturbed?: boolean;
  readonly finished: { readonly promise: Promise<void> };
  error(reason: unknown): void;
}

export function webStateOf(value: unknown): WebState | undefined {
  if (isReadableStream(value)) return stateOf(value);
  return isWritableStream(value) ? writableStateOf(value) : undefined;
}
