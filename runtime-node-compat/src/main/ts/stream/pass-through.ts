import { initializeAs } from "#node/events/callable";
import { streamClass } from "./base";
import { Transform, type TransformCallback, type TransformOptions } from "./transform";

class PassThroughShape extends Transform {
  override _transform(chunk: unknown, _encoding: string, callback: TransformCallback): void {
    callback(null, chunk);
  }
}

export type PassThrough = PassThroughShape;
export const PassThrough = streamClass("PassThrough", PassThroughShape, function (options?: TransformOptions) {
  initializeAs(Transform, this, options);
});

export default PassThrough;
