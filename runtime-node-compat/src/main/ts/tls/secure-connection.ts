import { nextTick } from "#core/loop/microtasks";
import type { Address } from "#core/net/host";
import { type Hello, host, type StreamEvents, type TlsSession, type TlsStream } from "#core/net/tls/host";
import { concatBytes } from "#core/web/bytes";
import { Buffer } from "#node/buffer/buffer";
import { Connection } from "#node/net/connection";
import { systemError } from "#node/net/errors";
import type { Callback, Written } from "#node/stream/types";

/** What a TLSSocket decides, and is told. */
export interface Owner {
  isServer: boolean;
  /** A server gets the client's first message, and may answer later. */
  open(hello: Hello, opened: (stream: TlsStream) => void): void;
  /** The owner may close the connection here, and then nothing that was written is sent. */
  secure(): void;
  session(): void;
  fail(error: Error): void;
}

/** A TLSSocket's `_handle`: plain bytes above, and below another connection that carries them encrypted. */
export class SecureConnection extends Connection {
  handshakes = 0;
  readonly #owner: Owner;
  #transport: Connection | undefined;
  #stream: TlsStream | undefined;
  #phase: "idle" | "opening" | "open" | "closed" = "idle";
  #wantsStart: boolean;
  #isReady = false;
  /** What arrived before there was a stream to give it to. */
  #early: Uint8Array[] = [];
  /** The write or shutdown that waits for the handshake. */
  #waiting: { retry(): void; done: Callback } | undefined;
  #outgoing: Written[] = [];
  #onSent: Callback[] = [];
  #isSending = false;
  #isDispatching = false;
  #peerEnded = false;
  #plainBytesWritten = 0;

  constructor(owner: Owner) {
    super();
    this.#owner = owner;
    this.#wantsStart = owner.isServer;
  }

  static stream(connection: SecureConnection): TlsStream | undefined {
    return connection.#stream;
  }

  static session(connection: SecureConnection): TlsSession | undefined {
    return connection.#stream && connection.handshakes > 0 ? host.sessionOf(connection.#stream) : undefined;
  }

  /** From now on, all that the transport receives comes here. Nothing is sent before `ready`. */
  useTransport(transport: Connection, unread: Uint8Array[] = []): void {
    this.#transport = transport;
    this.#early = [...unread, ...transport.takeHeldBytes()];
    transport.receiver = {
      data: bytes => this.#decrypt(bytes),
      end: () => this.#end(),
      error: error => (this.handshakes > 0 ? this.receive(["close", error]) : this.#owner.fail(error)),
    };
    if (!this.hasRef()) transport.unref();
  }

  ready(): void {
    this.#isReady = true;
    this.#updateReading();
    this.#advance();
  }

  start(): void {
    this.#wantsStart = true;
    this.#advance();
  }

  renegotiate(requestCert: boolean): void {
    if (this.#stream) this.#dispatch(host.handshake(this.#stream, requestCert));
  }

  verifyError(): Error | null {
    const session = SecureConnection.session(this);
    return (session && host.verify(session, undefined)) ?? null;
  }

  #advance(): void {
    if (this.#phase !== "idle" || !this.#isReady || !this.#wantsStart) return;
    const hello = this.#owner.isServer ? host.readHello(Buffer.concat(this.#early)) : {};
    if (hello === undefined) return;
    this.#phase = "opening";
    this.#updateReading();
    this.#owner.open(hello, stream => {
      if (this.#phase !== "opening") return;
      this.#phase = "open";
      this.#stream = stream;
      if (!this.#owner.isServer) this.#dispatch(host.handshake(stream, false));
      for (const bytes of this.#early.splice(0)) this.#decrypt(bytes);
      this.#updateReading();
    });
  }

  #decrypt(bytes: Uint8Array): void {
    if (this.#phase === "open") this.#dispatch(host.receive(this.#stream as TlsStream, bytes));
    else if (this.#phase !== "closed") {
      this.#early.push(bytes);
      this.#advance();
    }
  }

  #dispatch(events: StreamEvents, onSent?: Callback): void {
    const wasDispatching = this.#isDispatching;
    this.#isDispatching = true;
    if (onSent) this.#onSent.push(onSent);
    try {
      for (let at = 0; at < events.length && this.#phase === "open"; at += 2) {
        const value = events[at + 1];
        if (events[at] === "send") this.#outgoing.push({ chunk: value, encoding: "buffer" });
        else if (events[at] === "data") {
          // Records that came together are one chunk, because a program may call `read()` only once for each `readable`.
          const records = [value as Uint8Array<ArrayBuffer>];
          for (; events[at + 2] === "data"; at += 2) records.push(events[at + 3] as Uint8Array<ArrayBuffer>);
          this.receive(["data", records.length === 1 ? records[0] : concatBytes(records)]);
        } else if (events[at] === "secure") this.#secured();
        else if (events[at] === "session") this.#owner.session();
        else if (events[at] === "end") this.#end();
        else this.#abort(value as Error);
      }
    } finally {
      this.#isDispatching = wasDispatching;
      if (!wasDispatching) this.#flush();
    }
  }

  #secured(): void {
    this.handshakes++;
    this.#owner.secure();
    const waiting = this.#waiting;
    this.#waiting = undefined;
    waiting?.retry();
    // What follows belongs to a connection that was accepted, and must reach the peer even if it is closed at once.
    this.#flush();
    this.#isDispatching = false;
    this.#updateReading();
  }

  /** The peer gets the alert first, and no write counts as done. */
  #abort(error: Error): void {
    const callbacks = this.#onSent.splice(0);
    this.#flush();
    this.#owner.fail(error);
    for (const done of callbacks) done(error);
  }

  #end(): void {
    if (this.#peerEnded || this.#phase === "closed") return;
    this.#peerEnded = true;
    this.#updateReading();
    // A paused socket must still learn that there will be no handshake.
    if (this.handshakes === 0) this.receiver?.end();
    else this.receive(["end", undefined]);
    if (this.handshakes === 0) this.#cancelWaiting();
  }

  #cancelWaiting(): void {
    const done = this.#waiting?.done;
    this.#waiting = undefined;
    if (done) nextTick(() => nextTick(done, systemError("ECANCELED", "write")));
  }

  #flush(): void {
    if (this.#isSending || this.#phase === "closed" || this.#outgoing.length + this.#onSent.length === 0) return;
    const callbacks = this.#onSent.splice(0);
    this.#isSending = true;
    this.#transport?.write(this.#outgoing.splice(0), error => {
      this.#isSending = false;
      if (error && callbacks.length === 0) nextTick(() => this.#end());
      for (const done of callbacks) done(error);
      this.#flush();
    });
  }

  #updateReading(): void {
    const transport = this.#transport;
    if (!transport || !this.#isReady || this.#phase === "closed") return;
    const wanted = !this.#peerEnded && this.#phase !== "opening" && (this.reading || this.handshakes === 0);
    if (wanted && !transport.reading) transport.readStart();
    else if (!wanted && transport.reading) transport.readStop();
  }

  override dial(target: Parameters<Connection["dial"]>[0], done: Callback): void {
    if (!this.#transport) this.useTransport(new Connection());
    this.#transport?.dial(target, error => {
      done(error);
      if (!error) this.ready();
    });
  }

  override cancelDial(): void {
    this.#transport?.cancelDial();
  }

  override readStart(): void {
    super.readStart();
    this.#updateReading();
  }

  override readStop(): void {
    super.readStop();
    this.#updateReading();
  }

  override write(chunks: Written[], done: Callback): void {
    if (this.#phase === "closed" || (this.handshakes === 0 && this.#peerEnded)) {
      done(systemError(this.#phase === "closed" ? "ECANCELED" : "EPIPE", "write"));
      return;
    }
    const pieces = chunks.map(({ chunk, encoding }) =>
      typeof chunk === "string" ? Buffer.from(chunk, encoding as never) : (chunk as Uint8Array),
    );
    const plain = pieces.length === 1 ? pieces[0] : Buffer.concat(pieces);
    const send = () => this.#dispatch(host.send(this.#stream as TlsStream, plain), done);
    this.#plainBytesWritten += plain.length;
    if (this.handshakes > 0) send();
    else {
      this.#waiting = { retry: send, done };
      this.start();
    }
  }

  override shutdown(done: Callback): void {
    const finish = () => (this.#transport && this.#phase !== "closed" ? this.#transport.shutdown(done) : done(null));
    if (this.#phase === "closed" || (this.handshakes === 0 && this.#peerEnded)) finish();
    else if (this.handshakes > 0) this.#dispatch(host.shutDown(this.#stream as TlsStream), finish);
    else {
      this.#waiting = { retry: () => this.shutdown(done), done: finish };
      this.start();
    }
  }

  override close(reset = false): void {
    // A plain socket would have handed these bytes to the kernel by now.
    if (!reset && this.#outgoing.length > 0) this.#flush();
    this.#phase = "closed";
    super.close();
    this.#transport?.close(reset);
    this.#cancelWaiting();
    for (const done of this.#onSent.splice(0)) nextTick(done, systemError("ECANCELED", "write"));
  }

  override get bytesWritten(): number {
    return this.#plainBytesWritten;
  }

  override get fd(): number {
    return this.#transport?.fd ?? -1;
  }

  override address(ofPeer: boolean): Address | undefined {
    return this.#transport?.address(ofPeer);
  }

  override setNoDelay(enabled: boolean): void {
    this.#transport?.setNoDelay(enabled);
  }

  override setKeepAlive(enabled: boolean, idleSeconds: number): void {
    this.#transport?.setKeepAlive(enabled, idleSeconds);
  }

  override setTypeOfService(value: number): void {
    this.#transport?.setTypeOfService(value);
  }

  override ref(): void {
    super.ref();
    this.#transport?.ref();
  }

  override unref(): void {
    super.unref();
    this.#transport?.unref();
  }
}
