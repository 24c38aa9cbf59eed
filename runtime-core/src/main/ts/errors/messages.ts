// Bun's errors for code that cannot be parsed and for modules that cannot be found.

export interface Position {
  file: string;
  line: number;
  column: number;
  lineText: string;
}

function describe(error: Error, details: object): void {
  for (const [name, value] of Object.entries({ position: null, level: "error", ...details })) {
    Object.defineProperty(error, name, { value, writable: true, configurable: true });
  }
}

export class BuildMessage extends SyntaxError {
  declare position: Position | null;
  declare level: string;

  constructor(message: string, details: object = {}) {
    super(message);
    describe(this, details);
  }

  get line(): number {
    return this.position?.line ?? 0;
  }

  get column(): number {
    return this.position?.column ?? 0;
  }

  toJSON(): object {
    return { name: this.name, position: this.position, message: this.message, level: this.level };
  }
}

export class ResolveMessage extends Error {
  declare code: string;
  declare specifier: string;
  declare referrer: string;
  declare importKind: string;
  declare position: Position | null;

  constructor(message: string, details: object = {}) {
    super(message);
    describe(this, details);
  }

  toJSON(): object {
    const { name, position, message, specifier, importKind, referrer } = this;
    return { name, position, message, level: "error", specifier, importKind, referrer };
  }
}

for (const { prototype, name } of [BuildMessage, ResolveMessage]) {
  Object.defineProperty(prototype, "name", { value: name, writable: true, configurable: true });
}

export { BuildMessage as BuildError, ResolveMessage as ResolveError };
