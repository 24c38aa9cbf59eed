// The tests and groups that files have declared.

export type Body = (...args: unknown[]) => unknown;
export type HookName = "beforeAll" | "beforeEach" | "afterEach" | "afterAll";

/** A test's function or a hook. */
export interface Step {
  body: Body;
  args: unknown[];
  timeout: number | undefined;
}

/** What the modifiers such as `.skip` have set. A group passes all but `only` on to its members. */
export interface Marks {
  mode?: "skip" | "todo" | "failing";
  concurrent?: boolean;
  only?: boolean;
}

export interface Test extends Marks {
  name: string;
  parent: Group;
  line: number;
  /** Undefined for a test that has only a name. */
  step: Step | undefined;
  retry: number | undefined;
  repeats: number;
}

export class Group {
  members: (Test | Group)[] = [];
  readonly hooks: Record<HookName, Step[]> = { beforeAll: [], beforeEach: [], afterEach: [], afterAll: [] };

  /** `declare` fills the group. It is called once the code around the group has ended. */
  constructor(
    readonly name: string,
    readonly parent: Group | undefined,
    readonly marks: Marks = {},
    readonly declare: () => unknown = () => {},
  ) {}

  /** From the outermost group to this one. */
  get lineage(): Group[] {
    return [...(this.parent?.lineage ?? []), this];
  }

  get names(): string[] {
    return this.lineage.map(group => group.name).filter(Boolean);
  }
}

export interface TestFile {
  path: string;
  defaultTimeout: number;
  /** Where declarations go. Undefined once the tests run. */
  collecting: Group | undefined;
  snapshotCounts: Map<string, number>;
  /** Whether every test so far has run and passed. */
  allPassed: boolean;
}

export const state: { file?: TestFile } = {};

export function currentFile(what: string): TestFile {
  if (!state.file) throw new Error(`${what} cannot be used outside the test runner. Run "bunj test".`);
  return state.file;
}

export const fullName = (test: Test) => [...test.parent.names, test.name].join(" ");
