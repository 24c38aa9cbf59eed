import { invalidArgType } from "#core/errors/index";
import { crypto } from "../crypto/index";
import { type Blob, isBlob } from "./blob";

const registered = new Map<string, Blob>();

export function createObjectUrl(blob: unknown): string {
  if (!isBlob(blob)) throw invalidArgType("obj", "Blob", blob);
  const url = `blob:${crypto.randomUUID()}`;
  registered.set(url, blob);
  return url;
}

export function revokeObjectUrl(url: string): void {
  registered.delete(url);
}

export function resolveObjectUrl(url: string): Blob | undefined {
  return registered.get(`${url}`.split("#")[0]);
}
