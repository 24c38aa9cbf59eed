import { host } from "./host";

/** A lone surrogate becomes U+FFFD. */
export const encodeUtf8 = host.encodeUtf8;

/** Keeps a byte order mark. Malformed input becomes U+FFFD. */
export const decodeUtf8 = host.decodeUtf8;
