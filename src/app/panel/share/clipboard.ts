/**
 * Copies a text that is still being made, and tells whether the browser allowed it. Call it before any
 * `await` in a click's handler, since Safari closes the clipboard when the handler returns.
 */
export async function copyText(text: Promise<string>): Promise<boolean> {
  const asPromise = (): Promise<void> => {
    const blob = text.then((ready) => new Blob([ready], { type: 'text/plain' }));
    return navigator.clipboard.write([new ClipboardItem({ 'text/plain': blob })]);
  };
  // For browsers that lack `ClipboardItem`, or refuse a promise in one.
  const whenReady = async (): Promise<void> => navigator.clipboard.writeText(await text);
  for (const write of [asPromise, whenReady]) {
    try {
      await write();
      return true;
    } catch {
      // The next way may be allowed.
    }
  }
  return false;
}
