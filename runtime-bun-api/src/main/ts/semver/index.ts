const host = import.meta.host as {
  satisfies(version: string, range: string): boolean;
  order(left: string, right: string): number;
};

export const semver = {
  satisfies: (version: unknown, range: unknown) => host.satisfies(`${version}`, `${range}`),
  order: (left: unknown, right: unknown) => host.order(`${left}`, `${right}`),
};
