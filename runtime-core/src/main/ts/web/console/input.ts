interface Globals {
  process: { stdin: AsyncIterable<Uint8Array | string> };
  TextDecoder: new () => { decode(bytes?: Uint8Array, options?: { stream: boolean }): string };
}

/** The lines of standard input. It reads `process.stdin`, so that the two never compete for the descriptor. */
export async function* inputLines(): AsyncGenerator<string> {
  const { process, TextDecoder } = globalThis as unknown as Globals;
  const decoder = new TextDecoder();
  let unfinished = "";
  for await (const chunk of process.stdin) {
    const lines = (typeof chunk === "string" ? chunk : decoder.decode(chunk, { stream: true })).split("\n");
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() as string;
    yield* lines;
  }
  yield unfinished + decoder.decode();
}
