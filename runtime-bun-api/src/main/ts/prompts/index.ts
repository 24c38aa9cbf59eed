const host = import.meta.host as { ask(question: string): string | undefined };

export function alert(message: unknown = "Alert"): void {
  host.ask(`${message} [Enter] `);
}

export function confirm(message: unknown = "Confirm"): boolean {
  return /^y$/i.test(host.ask(`${message} [y/N] `) ?? "");
}

export function prompt(message: unknown = "Prompt", preset?: unknown): string | null {
  const fallback = preset === undefined ? null : `${preset}`;
  const answer = host.ask(fallback === null ? `${message} ` : `${message} [${fallback}] `);
  return answer === undefined ? null : answer || fallback;
}
