// Slow work that a host offers twice: as `name`, and as `nameLater`, which runs off the loop.

export type Done<Result> = (error: Error | null, result: Result) => void;

export type WithLater<Jobs> = Jobs & {
  [Name in keyof Jobs & string as `${Name}Later`]: Jobs[Name] extends (...args: infer Args) => infer Result
    ? (...args: [...Args, done: Done<Result>]) => void
    : never;
};

export function promised<Result>(start: (done: Done<Result>) => void): Promise<Result> {
  return new Promise((resolve, reject) => start((error, result) => (error ? reject(error) : resolve(result))));
}
