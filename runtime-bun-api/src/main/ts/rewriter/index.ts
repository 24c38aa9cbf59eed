import { peek } from "#bun/peek/index";
import { invalidArgType } from "#core/errors/index";
import { validateObject, validateString } from "#core/errors/validate";
import { viewOf } from "#core/web/bytes";
import { decodeUtf8, encodeUtf8 } from "#core/web/encoding/utf8";
import { Headers } from "#core/web/fetch/headers";
import { Response } from "#core/web/fetch/response";
import { ReadableStream } from "#core/web/streams/readable";
import { host } from "./host";
import { type Handlers, Rewrite, type Steps } from "./rewrite";

function finishNow(steps: Steps<string>): string {
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    if (peek.status(step.value) === "fulfilled") continue;
    (step.value as Promise<unknown>).catch(() => {});
    if (peek.status(step.value) === "rejected") throw peek(step.value);
    throw new TypeError("A handler that waits needs a Response to transform, not a string or a buffer");
  }
}

async function finishLater(steps: Steps<string>): Promise<string> {
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    if (step.value !== undefined) await step.value;
  }
}

export class HTMLRewriter {
  readonly #selected: [string, Handlers][] = [];
  readonly #ofDocument: Handlers[] = [];

  on(selector: unknown, handlers: unknown): this {
    validateString(selector, "selector");
    validateObject(handlers, "handlers");
    host.checkSelector(selector);
    this.#selected.push([selector, handlers as Handlers]);
    return this;
  }

  onDocument(handlers: unknown): this {
    validateObject(handlers, "handlers");
    this.#ofDocument.push(handlers as Handlers);
    return this;
  }

  transform(input: unknown): string | ArrayBufferLike | Response {
    const rewrite = new Rewrite([...this.#selected], [...this.#ofDocument]);
    if (typeof input === "string") return finishNow(rewrite.run(input));
    const bytes = viewOf(input);
    if (bytes) return encodeUtf8(finishNow(rewrite.run(decodeUtf8(bytes)))).buffer;
    if (!(input instanceof Response)) throw invalidArgType("input", ["string", "ArrayBuffer", "Response"], input);
    // It starts at once, since a scraper may never read the result.
    const rewritten = input.text().then(html => finishLater(rewrite.run(html)));
    const body = new ReadableStream<Uint8Array>({
      async start(controller) {
        controller.enqueue(encodeUtf8(await rewritten));
        controller.close();
      },
    });
    const headers = new Headers(input.headers);
    headers.delete("content-length");
    return new Response([204, 205, 304].includes(input.status) ? null : body, {
      status: input.status,
      statusText: input.statusText,
      headers,
    });
  }
}
