/** Collects what a Bun.Terminal prints. Pass `screen.data` as the terminal's `data` option. */
export function createScreen() {
  const decoder = new TextDecoder();
  let unread = "",
    wake = () => {};
  return {
    data(_terminal, bytes) {
      unread += decoder.decode(bytes, { stream: true });
      wake();
    },
    /** Waits for `marker`, and returns the unread text up to and including it. */
    async until(marker) {
      while (!unread.includes(marker)) await new Promise(resolve => (wake = resolve));
      const text = unread.slice(0, unread.indexOf(marker) + marker.length);
      unread = unread.slice(text.length);
      return text;
    },
  };
}
