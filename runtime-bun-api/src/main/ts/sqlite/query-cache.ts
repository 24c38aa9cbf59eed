import type { Statement } from "./statement";

const LONGEST_SQL = 64 * 1024;

/** The statements of `Database.query`. One that is evicted stays usable for whoever holds it. */
export class QueryCache {
  readonly #entries = new Map<string, { statement: Statement; lastUse: number }>();
  #clock = 0;

  find(sql: string): Statement | undefined {
    const entry = this.#entries.get(sql);
    if (entry === undefined || entry.statement.isFinalized) return undefined;
    entry.lastUse = ++this.#clock;
    return entry.statement;
  }

  add(sql: string, statement: Statement, capacity: number): void {
    if (sql.length > LONGEST_SQL) return;
    this.#entries.set(sql, { statement, lastUse: ++this.#clock });
    while (this.#entries.size > Math.max(capacity, 0)) {
      const [oldest] = [...this.#entries].reduce((a, b) => (a[1].lastUse < b[1].lastUse ? a : b));
      this.#entries.delete(oldest);
    }
  }

  clear(): void {
    for (const { statement } of this.#entries.values()) statement.finalize();
    this.#entries.clear();
  }
}
