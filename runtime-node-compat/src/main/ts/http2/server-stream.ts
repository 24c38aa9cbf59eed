import { validateFunction, validateObject } from "#core/errors/validate";
import { nextTick } from "#core/loop/microtasks";
import { currentDate } from "#node/http/syntax";
import { http2Error, invalidInfoStatus, invalidStatus } from "./errors";
import { copyHeaders, type Headers, REQUEST_PSEUDO, RESPONSE_PSEUDO, toBlock } from "./headers";
import { host } from "./host";
import type { Link } from "./link";
import type { FileOptions } from "./respond-file";
import { Http2Stream, LANE } from "./stream";

export interface RespondOptions {
  endStream?: boolean;
  waitForTrailers?: boolean;
  sendDate?: boolean;
}

export type OnPush = (error: Error | null, stream?: ServerHttp2Stream, headers?: Headers) => void;

export const forbidsBody = (status: number): boolean => status === 204 || status === 205 || status === 304;

const files = () => import.meta.load<typeof import("./respond-file")>("./respond-file");

export class ServerHttp2Stream extends Http2Stream {
  readonly #request: Headers;

  constructor(link: Link, id: number, request: Headers) {
    super(link);
    this.#request = request;
    const lane = this[LANE];
    lane.open(id);
    lane.hasPeerHead = true;
    lane.isHead = request[":method"] === "HEAD";
  }

  get pushAllowed(): boolean {
    const { session, remote } = this[LANE].link;
    return !this.destroyed && !this.closed && !session.closed && remote.enablePush;
  }

  protected override ensureHeaders(): void {
    if (!this.headersSent) this.respond();
  }

  checkUnanswered(): void {
    if (this.destroyed || this.closed) throw http2Error("INVALID_STREAM");
    if (this.headersSent) throw http2Error("HEADERS_SENT");
  }

  respond(given?: Headers, options: RespondOptions = {}): void {
    this.checkUnanswered();
    validateObject(options as unknown, "options");
    const headers = copyHeaders(given);
    const status = Number(headers[":status"]) | 0 || 200;
    if (status < 200 || status > 599) throw invalidStatus(headers[":status"]);
    headers[":status"] = status;
    if (options.sendDate !== false) headers.date ??= currentDate();
    const block = toBlock(headers, RESPONSE_PSEUDO);
    const ends = Boolean(options.endStream) || forbidsBody(status) || this.headRequest;
    this.sentHeaders = headers;
    this[LANE].wantsTrailers = Boolean(options.waitForTrailers) && !ends;
    this[LANE].sendHeaders(block, ends);
    if (ends) this.end();
  }

  additionalHeaders(given: Headers): void {
    if (this.destroyed || this.closed) throw http2Error("INVALID_STREAM");
    if (this.headersSent) throw http2Error("HEADERS_AFTER_RESPOND");
    const headers = copyHeaders(given);
    const status = Number(headers[":status"]);
    if (status === 101) throw http2Error("STATUS_101");
    if (status < 100 || status >= 200) throw invalidInfoStatus(status);
    this[LANE].sendHeaders(toBlock(headers, RESPONSE_PSEUDO), false);
    this.sentInfoHeaders = [...(this.sentInfoHeaders ?? []), headers];
  }

  pushStream(given: Headers, second: object | OnPush, third?: OnPush): void {
    if (!this.pushAllowed) throw http2Error("PUSH_DISABLED");
    if ((this.id as number) % 2 === 0) throw http2Error("NESTED_PUSH");
    const done = typeof second === "function" ? second : third;
    validateFunction(done, "callback");
    const headers = copyHeaders(given);
    headers[":method"] ??= "GET";
    if (headers.host === undefined) headers[":authority"] ??= this.#request[":authority"] ?? this.#request.host;
    headers[":scheme"] ??= this.#request[":scheme"];
    headers[":path"] ??= "/";
    const { list } = toBlock(headers, REQUEST_PSEUDO);
    const { link } = this[LANE];
    const pushed = new ServerHttp2Stream(link, link.takeId(), headers);
    host.pushPromise(link.wire.out, this.id as number, pushed.id as number, list);
    pushed[LANE].endRemote();
    nextTick(done, null, pushed, headers, 0);
  }

  respondWithFD(file: number | { fd: number }, headers?: Headers, options: FileOptions = {}): void {
    files().respondWithDescriptor(this, file, headers, options);
  }

  respondWithFile(path: string, headers?: Headers, options: FileOptions = {}): void {
    files().respondWithFile(this, path, headers, options);
  }
}
