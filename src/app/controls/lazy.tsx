import { signal } from '@preact/signals';
import type { FunctionComponent, JSX } from 'preact';
import { useEffect } from 'preact/hooks';

/** A component whose code is fetched when it is first shown. */
export function lazy(load: () => Promise<FunctionComponent>): FunctionComponent {
  const loaded = signal<FunctionComponent | 'failed' | null>(null);
  const fetchCode = async (): Promise<void> => {
    loaded.value = await load().catch(() => 'failed' as const);
  };
  return function Lazy(): JSX.Element | null {
    useEffect(() => void fetchCode(), []);
    const Component = loaded.value;
    if (Component !== 'failed') return Component && <Component />;
    return (
      <p class="empty" role="alert">
        This part of Charnia did not load. Check the connection, and reload the page.
      </p>
    );
  };
}
