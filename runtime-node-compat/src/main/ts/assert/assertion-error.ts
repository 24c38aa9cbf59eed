import { validateObject } from "#core/errors/validate";

export interface Failure {
  message?: unknown;
  actual?: unknown;
  expected?: unknown;
  operator?: string;
  /** "full" never shortens the message. */
  diff?: string;
}

/** The frame of `rejects` stays, since after an await it may be the only one. */
const OWN_FRAMES = /\n {4}at (?!.*rejects ).*bunj:node\/assert\/.*/g;

/** Only a failure needs the inspector and the diff. */
export const wording = () => import.meta.load<typeof import("./wording")>("./wording");

export class AssertionError extends Error {
  declare generatedMessage: boolean;
  declare code: string;
  declare actual: unknown;
  declare expected: unknown;
  declare operator: string | undefined;

  constructor(failure: Failure) {
    validateObject(failure as unknown, "options");
    super(wording().describeFailure(failure));
    const { message, actual, expected, operator, diff = "simple" } = failure;
    // The stack takes its first line from the name.
    Object.defineProperty(this, "name", {
      value: "AssertionError [ERR_ASSERTION]",
      writable: true,
      configurable: true,
    });
    this.stack = this.stack?.replace(/^[^:\n]*/, this.name).replace(OWN_FRAMES, "");
    this.name = "AssertionError";
    Object.assign(this, { generatedMessage: !message, code: "ERR_ASSERTION", actual, expected, operator, diff });
  }

  override toString(): string {
    return `${this.name} [${this.code}]: ${this.message}`;
  }
}

/** A program's message: text with the values to format it with, a function that makes it, or an error to throw. */
export type Message = [message?: unknown, ...values: unknown[]];

/** `generated` replaces the usual wording when the program gave no message. */
export function failWith(failure: Failure, [given, ...values]: Message, generated?: string): never {
  if (given instanceof Error) throw given;
  let message = given;
  if (typeof given === "function") message = given(failure.actual, failure.expected);
  else if (typeof given === "string" && values.length > 0) message = wording().format(given, ...values);
  const error = new AssertionError({ ...failure, message: message ?? generated });
  if (message == null) error.generatedMessage = true;
  throw error;
}
