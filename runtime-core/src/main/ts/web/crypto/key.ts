import type { Bytes } from "#core/crypto/host";
import { flatten, type KeyKind, type Material, restore } from "#core/crypto/key/material";
import { illegalConstructor } from "#core/errors/index";
import { defineInterface, INTERNAL, isObject, SERIALIZE, type Serialized } from "../idl";

export interface KeyAlgorithm {
  name: string;
  hash?: { name: string };
  length?: number;
  namedCurve?: string;
  modulusLength?: number;
  publicExponent?: Uint8Array;
}

export interface KeyState {
  material: Material;
  algorithm: KeyAlgorithm;
  extractable: boolean;
  usages: string[];
}

/** Undefined for what is not a CryptoKey. */
export let findState: (value: unknown) => KeyState | undefined;

export class CryptoKey {
  readonly #state: KeyState;
  // A program may change what it is shown, without effect on the key.
  #shownAlgorithm: KeyAlgorithm | undefined;
  #shownUsages: string[] | undefined;

  static {
    findState = value => (isObject(value) && #state in value ? value.#state : undefined);
  }

  constructor(key: typeof INTERNAL, state: KeyState) {
    if (key !== INTERNAL) throw illegalConstructor();
    this.#state = state;
  }

  get type(): KeyKind {
    return this.#state.material.kind;
  }

  get extractable(): boolean {
    return this.#state.extractable;
  }

  get algorithm(): KeyAlgorithm {
    const { algorithm } = this.#state;
    this.#shownAlgorithm ??= {
      ...algorithm,
      ...(algorithm.hash && { hash: { ...algorithm.hash } }),
      ...(algorithm.publicExponent && { publicExponent: algorithm.publicExponent.slice() }),
    };
    return this.#shownAlgorithm;
  }

  get usages(): string[] {
    this.#shownUsages ??= [...this.#state.usages];
    return this.#shownUsages;
  }

  [SERIALIZE](): Serialized {
    const { material, ...rest } = this.#state;
    return ["#core/web/crypto/key", material.kind, flatten(material), rest];
  }
}

defineInterface(CryptoKey, ["type", "extractable", "algorithm", "usages"]);

export function revive(kind: KeyKind, bytes: Bytes, rest: Omit<KeyState, "material">): CryptoKey {
  return new CryptoKey(INTERNAL, { ...rest, material: restore(kind, bytes) });
}
