import { codedError } from "#core/errors/index";

export const multipleCallback = () => codedError(Error, "ERR_MULTIPLE_CALLBACK", "Callback called multiple times");
export const prematureClose = () => codedError(Error, "ERR_STREAM_PREMATURE_CLOSE", "Premature close");
export const cannotPipe = () => codedError(Error, "ERR_STREAM_CANNOT_PIPE", "Cannot pipe, not readable");
export const nullValues = () => codedError(TypeError, "ERR_STREAM_NULL_VALUES", "May not write null values to stream");
export const writeAfterEnd = () => codedError(Error, "ERR_STREAM_WRITE_AFTER_END", "write after end");
export const pushAfterEnd = () => codedError(Error, "ERR_STREAM_PUSH_AFTER_EOF", "stream.push() after EOF");
export const unshiftAfterEnd = () =>
  codedError(Error, "ERR_STREAM_UNSHIFT_AFTER_END_EVENT", "stream.unshift() after end event");
export const unableToPipe = () =>
  codedError(Error, "ERR_STREAM_UNABLE_TO_PIPE", "Cannot pipe to a closed or destroyed stream");
export const alreadyDestroyed = (method: string) =>
  codedError(Error, "ERR_STREAM_DESTROYED", `Cannot call ${method} after a stream was destroyed`);
export const alreadyFinished = (method: string) =>
  codedError(Error, "ERR_STREAM_ALREADY_FINISHED", `Cannot call ${method} after a stream was finished`);

export function invalidReturnValue(expected: string, name: string, value: unknown): Error {
  const { describeReceived } = import.meta.load<typeof import("#core/errors/wording")>("#core/errors/wording");
  const message = `Expected ${expected} to be returned from the "${name}" function but got ${describeReceived(value)}.`;
  return codedError(TypeError, "ERR_INVALID_RETURN_VALUE", message);
}

/** Keeps both of two failures. */
export function combine(inner: Error | null | undefined, outer: Error | null | undefined): Error | null | undefined {
  if (!inner || !outer || inner === outer) return inner || outer;
  if (outer instanceof AggregateError) {
    outer.errors.push(inner);
    return outer;
  }
  return Object.assign(new AggregateError([outer, inner], outer.message), { code: Reflect.get(outer, "code") });
}
