export interface Credentials {
  accessKeyId: string;
  secretAccessKey: string;
  region: string;
}

/** What is undefined is left out. */
export type Fields = Record<string, string | number | boolean | undefined>;

/** Nothing in it is percent-encoded yet. */
interface Unsigned {
  method: string;
  path: string;
  query: Fields;
  headers: Fields;
}

/** An element's text, or its children by name. */
export type XmlNode = string | { [name: string]: XmlNode[] | undefined };

interface S3Host {
  authorize(credentials: Credentials, request: Unsigned): [target: string, headers: Record<string, string>];
  presign(credentials: Credentials, request: Unsigned, seconds: number): string;
  /** The parent of the root element. Undefined for what is not XML. */
  parseXml(text: string): XmlNode | undefined;
}

export const host = import.meta.host as S3Host;

export function children(node: XmlNode | undefined, name: string): XmlNode[] {
  return (typeof node === "object" && node[name]) || [];
}

export function textOf(node: XmlNode | undefined, name: string): string | undefined {
  const [child] = children(node, name);
  return typeof child === "string" ? child : undefined;
}
