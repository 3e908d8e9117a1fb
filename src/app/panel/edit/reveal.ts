/** A section at the foot of the panel would open out of sight. One that opens by itself must not scroll the source away. */
export function reveal(details: HTMLDetailsElement): void {
  if (details.open && details.matches(':focus-within'))
    requestAnimationFrame(() => details.scrollIntoView({ block: 'nearest' }));
}
