import { invalidArgType, invalidArgValue } from "#core/errors/index";
import { validateArray, validateString } from "#core/errors/validate";
import { host } from "#core/net/tls/host";
import { asBuffer } from "#node/buffer/buffer";

const lists = new Map<string, readonly string[]>();

export function getCACertificates(type: unknown = "default"): readonly string[] {
  validateString(type, "type");
  if (!["default", "bundled", "system", "extra"].includes(type)) throw invalidArgValue("type", type);
  const list = lists.get(type) ?? Object.freeze(host.authorities(type));
  lists.set(type, list);
  return list;
}

export function setDefaultCACertificates(certs: unknown): void {
  validateArray(certs, "certs");
  const texts = certs.map((cert, index) => {
    if (ArrayBuffer.isView(cert)) return asBuffer(cert).toString();
    if (typeof cert !== "string") throw invalidArgType(`certs[${index}]`, ["string", "ArrayBufferView"], cert);
    return cert;
  });
  host.setDefaultAuthorities(texts);
  lists.delete("default");
}
