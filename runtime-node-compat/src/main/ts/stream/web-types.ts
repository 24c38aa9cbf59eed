// The parts of web streams that Node's streams use.

export interface WebReadable extends AsyncIterable<unknown> {
  getReader(): {
    readonly closed: Promise<unknown>;
    read(): Promise<{ done: boolean; value?: unknown }>;
    cancel(reason?: unknown): Promise<void>;
  };
}

export interface WebWritable {
  getWriter(): {
    readonly closed: Promise<unknown>;
    readonly ready: Promise<unknown>;
    write(chunk: unknown): Promise<void>;
    close(): Promise<void>;
    abort(reason?: unknown): Promise<void>;
  };
}

export interface WebPair {
  readable: WebReadable;
  writable: WebWritable;
}
