import { host } from "./host";

const ESCAPE = "\u001b";
const OPERATING_SYSTEM_COMMAND = `${ESCAPE}\\][^\u0007${ESCAPE}\u009c]*(?:\u0007|${ESCAPE}\\\\|\u009c)`;
const CONTROL_SEQUENCE = `(?:${ESCAPE}\\[|\u009b)[0-?]*[ -/]*[@-~]`;
const SHORT_ESCAPE = `${ESCAPE}(?:[()#][0-9A-Za-z]|[0-9A-PR-TZcf-nq-uy=><~])`;
const ESCAPES = new RegExp(`${OPERATING_SYSTEM_COMMAND}|${CONTROL_SEQUENCE}|${SHORT_ESCAPE}`, "g");

export function stripEscapes(text: string): string {
  return text.includes(ESCAPE) || text.includes("\u009b") ? text.replace(ESCAPES, "") : text;
}

/** The columns that text takes on a terminal. */
export function displayWidth(text: string): number {
  return host.textWidth(stripEscapes(text));
}

/** Draws rows of cells in a box, the first as the heading. */
export function drawTable(rows: string[][]): string {
  const widths = rows[0].map((_, column) =>
    rows.reduce((widest, row) => Math.max(widest, displayWidth(row[column] ?? "")), 0),
  );
  const rule = (left: string, joint: string, right: string) =>
    `${left}${widths.map(width => "─".repeat(width + 2)).join(joint)}${right}\n`;
  const pad = (cell: string, width: number) => cell + " ".repeat(width - displayWidth(cell));
  const [heading, ...body] = rows.map(
    row => `│ ${widths.map((width, column) => pad(row[column] ?? "", width)).join(" │ ")} │\n`,
  );
  return `${rule("┌", "┬", "┐")}${heading}${rule("├", "┼", "┤")}${body.join("")}${rule("└", "┴", "┘")}`;
}
