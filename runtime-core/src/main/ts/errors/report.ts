import { host } from "./host";
import { BuildMessage } from "./messages";

/** What is printed when nothing catches a thrown value. */
export function describeUncaught(thrown: unknown): string {
  if (thrown instanceof BuildMessage && thrown.position) {
    const { file, line, column, lineText } = thrown.position;
    return `${host.lineExcerpt(lineText, line, column)}error: ${thrown.message}\n    at ${file}:${line}:${column}\n`;
  }
  return `${host.excerpt(thrown)}${thrown instanceof Error ? thrown.stack : `error: ${String(thrown)}`}\n`;
}
