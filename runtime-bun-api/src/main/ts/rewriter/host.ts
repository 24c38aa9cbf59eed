export interface StartToken {
  kind: "start";
  name: string;
  /** Entities in a value are not decoded. */
  attributes: [name: string, value: string, source: string][];
  namespace: string;
  selfClosing: boolean;
  canHaveContent: boolean;
  /** The indexes of the selectors that match it. */
  matched: number[];
}

/** The sources of all the tokens make up the document. */
export type Token = { source: string } & (
  | StartToken
  /** `closes` counts the open elements that end here, with those whose own end tag is missing. */
  | { kind: "end"; name: string; closes: number }
  | { kind: "comment"; text: string }
  | { kind: "text" }
  | { kind: "doctype" }
);

interface RewriterHost {
  checkSelector(selector: string): void;
  scan(html: string, selectors: string[]): Token[];
}

export const host = import.meta.host as RewriterHost;
